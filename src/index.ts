/** @module rastrum */
export { lambda, lambdaInverse, surfaceBarycentrics } from './camera/interpolation.ts';
export { lensMapping, type LensMapping } from './camera/lens.ts';
export { lookAt } from './camera/look-at.ts';
export {
  type Box,
  cameraMatrix,
  fieldOfViewBox,
  obliqueMatrix,
  orthographicMatrix,
  perspectiveMatrix,
  perspectiveWarpMatrix,
  referencePointMatrix,
  screenDepth,
  viewportMatrix,
} from './camera/matrices.ts';
export { type PoseConvention, poseFromMatrix } from './camera/pose.ts';
export { clipMatrix, projectionMatrix } from './camera/projection.ts';
export type * from './camera/types.ts';
export { RastrumError, type RastrumErrorCode } from './errors.ts';
export type * from './frame/types.ts';
export type { StageTimes } from './gpu/stage-timer.ts';
export type * from './inspect/types.ts';
export { createRasterizer } from './rasterizer/create.ts';
export type * from './rasterizer/types.ts';
export { sceneBounds } from './scene/bounds.ts';
export { CHANNELS } from './scene/channels.ts';
export { frameScene } from './scene/framing.ts';
export type * from './scene/types.ts';
