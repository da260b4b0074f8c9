// Generated from the shaders by `npm run declare`.
declare namespace Wgsl {
  type Kernel<B, V> = import('../src/gpu/kernel.ts').Kernel<B, V>;
  type Struct<N extends string, F extends string> = import('../src/gpu/struct.ts').Struct<N, F>;
  type Uniform<N extends string> = import('../src/gpu/struct.ts').Encoded<N>;
  type Storage = GPUBuffer | GPUBufferBinding;
}
declare module '*/wgsl/blit.wgsl' {
  export const blitColor: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; colors: Wgsl.Storage }, { LINEAR: boolean }>;
  export const blitDepth: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; pixels: Wgsl.Storage }, object>;
}
declare module '*/wgsl/common/batch.wgsl' {
  export const MAX_BATCH_CLUSTERS: number, LANES: number, LANE_BITS: number, COUNT_NON_FINITE: number, COUNT_FRUSTUM: number, COUNT_CONE: number, COUNT_OCCLUSION: number, COUNT_BACK_FACING: number, COUNT_NO_COVERAGE: number, COUNT_SMALL: number, COUNT_LARGE: number, COUNT_CLIPPED: number, COUNT_SPILLED: number, COUNT_TOO_DEEP: number, COUNTERS: number, COUNTER_COPIES: number, PRIMITIVE_SHIFT: number;
  export const Job: Wgsl.Struct<'Job', 'firstSlot' | 'slotCount' | 'group' | 'topology' | 'twoSided' | 'counting' | 'bank' | 'claim'>;
  export const Visible: Wgsl.Struct<'Visible', 'draw' | 'instance' | 'firstId' | 'backSign' | 'positions' | 'vertexCount' | 'primitives' | 'originals' | 'primitiveCount'>;
  export const Batch: Wgsl.Struct<'Batch', 'counters' | 'nextVisible' | 'visibleCount' | 'fragmentsEach' | 'unlistedCount' | 'largeCount' | 'recordCount' | 'nodeCount' | 'spillCount' | 'layerFound' | 'peelingDone' | 'visible' | 'fragmentEnds' | 'unlisted' | 'large'>;
  export const Fragment: Wgsl.Struct<'Fragment', 'place' | 'depth'>;
}
declare module '*/wgsl/common/frame.wgsl' {
  export const SUBPIXELS: number, SUBPIXEL_BITS: number, GUARD_BAND: number, GRID_LEVELS: number, WORKGROUP: number, NONE: number;
  export const Frame: Wgsl.Struct<'Frame', 'size' | 'sample' | 'clearColor' | 'wireColor' | 'toCameraZ' | 'toCameraW' | 'toRay' | 'zero' | 'lineRadius' | 'pointRadius' | 'sampleWeight' | 'depthSteps' | 'grids'>;
  export const Pixel: Wgsl.Struct<'Pixel', 'depth' | 'key'>;
}
declare module '*/wgsl/common/material.wgsl' {
  export const AMBIENT: number;
}
declare module '*/wgsl/common/project.wgsl' {
  export const CLIP_PLANES: number;
  export const Snapped: Wgsl.Struct<'Snapped', 'position' | 'depth'>;
}
declare module '*/wgsl/common/scene.wgsl' {
  export const CLUSTER_SIZE: number, CLUSTER_BITS: number, DOUBLE_SIDED: number, UNLIT: number, BLEND: number, IS_LINE: number, IS_POINT: number, DRAW_WORDS: number;
  export const Cluster: Wgsl.Struct<'Cluster', 'center' | 'firstVertex' | 'halfSize' | 'firstPrimitive' | 'coneAxis' | 'coneSine' | 'thickness' | 'vertexCount' | 'primitiveCount'>;
  export const TextureUse: Wgsl.Struct<'TextureUse', 'unit' | 'size' | 'filtering'>;
  export const Material: Wgsl.Struct<'Material', 'color' | 'emissive' | 'alphaCutoff' | 'texture' | 'emissiveTexture'>;
  export const Draw: Wgsl.Struct<'Draw', 'material' | 'bank' | 'flags' | 'instance' | 'firstSlot' | 'slotCount' | 'rasterGroup' | 'shadeGroup' | 'firstCluster' | 'clusterCount' | 'firstInMesh' | 'primitives' | 'originals' | 'corners' | 'positions' | 'uvs' | 'emissiveUvs' | 'normals' | 'colors'>;
  export const InstanceTransform: Wgsl.Struct<'InstanceTransform', 'toScreen' | 'eye' | 'normalX' | 'handedness' | 'normalY' | 'normalZ'>;
}
declare module '*/wgsl/common/surface.wgsl' {
  export const LOWEST_WEIGHT: number;
  export const Primitive: Wgsl.Struct<'Primitive', 'vertices' | 'origin' | 'edge1' | 'edge2'>;
  export const SurfacePoint: Wgsl.Struct<'SurfacePoint', 'weights' | 'perX' | 'perY'>;
  export const TexturePoint: Wgsl.Struct<'TexturePoint', 'uv' | 'perX' | 'perY'>;
}
declare module '*/wgsl/common/textures.wgsl' {
  export const BANK_SIZE: number;
  export const Footprint: Wgsl.Struct<'Footprint', 'level' | 'taps' | 'axis'>;
}
declare module '*/wgsl/composite/peel.wgsl' {
  export const MAX_LAYERS: number;
  export const openLayers: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; layer: Wgsl.Storage; ceiling: Wgsl.Storage }, object>;
  export const peelLayer: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; layerIndex: number; pixels: Wgsl.Storage; colors: Wgsl.Storage; layer: Wgsl.Storage; ceiling: Wgsl.Storage; batch: Wgsl.Storage }, object>;
}
declare module '*/wgsl/composite/resolve.wgsl' {
  export const closeSample: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; colors: Wgsl.Storage; sums: Wgsl.Storage }, object>;
  export const closeFrame: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; colors: Wgsl.Storage; sums: Wgsl.Storage }, object>;
}
declare module '*/wgsl/composite/wires.wgsl' {
  export const DEPTH_ROUNDING: number;
  export const paintWires: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; shadeGroup: number; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; layer: Wgsl.Storage; colors: Wgsl.Storage; sums: Wgsl.Storage }, { ANY_LINES: boolean }>;
}
declare module '*/wgsl/cull/clip-box.wgsl' {
  export const ROUNDING: number;
  export const ClipBox: Wgsl.Struct<'ClipBox', 'center' | 'axes' | 'error'>;
}
declare module '*/wgsl/cull/cull.wgsl' {
  export const CULL_NOTHING: number, CULL_ONCE: number, CULL_FIRST: number, CULL_SECOND: number, OCCLUSION_SPAN_BITS: number;
  export const ScreenBox: Wgsl.Struct<'ScreenBox', 'low' | 'high' | 'drift'>;
  export const cullClusters: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job: Wgsl.Uniform<'Job'>; clusters: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; occlusion: Wgsl.Storage; batch: Wgsl.Storage }, { PHASE: number }>;
}
declare module '*/wgsl/cull/occlusion.wgsl' {
  export const FINEST_PYRAMID: number, SEEN_WORDS: number;
  export const Occlusion: Wgsl.Struct<'Occlusion', 'seen' | 'pyramid'>;
}
declare module '*/wgsl/cull/pyramid.wgsl' {
  export const reduceDepths: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; level: number; pixels: Wgsl.Storage; occlusion: Wgsl.Storage }, { FROM_PIXELS: boolean }>;
}
declare module '*/wgsl/inspect/channel.wgsl' {
  export const CHANNEL_DEPTH: number, CHANNEL_DISTANCE: number, CHANNEL_TRIANGLE: number, CHANNEL_INSTANCE: number, CHANNEL_UV: number, CHANNEL_BARYCENTRIC: number, CHANNEL_VALUE: number, INFINITY_BITS: number, NAN_BITS: number;
  export const Band: Wgsl.Struct<'Band', 'channel' | 'wordsPerPixel' | 'firstRow'>;
  export const writeChannel: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; band: Wgsl.Uniform<'Band'>; shadeGroup: number; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; measured: Wgsl.Storage; output: Wgsl.Storage }, { ANY_LINES: boolean }>;
}
declare module '*/wgsl/inspect/chequer.wgsl' {
  export const SQUARES: number;
}
declare module '*/wgsl/inspect/measure.wgsl' {
  export const MEASURE_SCREEN: number, MEASURE_DISTANCE: number, MEASURE_STEP: number, MEASURE_INTERPOLATION_ERROR: number, MEASURE_MIP: number, MEASURE_TEXEL_DENSITY: number, MEASURE_OVERDRAW: number, MEASURE_TRIANGLE_SIZE: number, SMALLEST_ERROR: number;
  export const measurePixels: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; shadeGroup: number; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; measured: Wgsl.Storage; scale: Wgsl.Storage }, { MEASURE: number; ANISOTROPY: boolean; LOGARITHMIC: boolean; ANY_LINES: boolean; TOPOLOGY: number }>;
}
declare module '*/wgsl/inspect/paint-scale.wgsl' {
  export const UNMEASURED_GREY: number;
  export const Range: Wgsl.Struct<'Range', 'ends'>;
  export const paintScale: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; wanted: Wgsl.Uniform<'Range'>; measured: Wgsl.Storage; scale: Wgsl.Storage; colors: Wgsl.Storage }, { LOGARITHMIC: boolean }>;
}
declare module '*/wgsl/inspect/paint-surface.wgsl' {
  export const PAINT_NORMAL: number, PAINT_BARYCENTRIC: number, PAINT_COLOR: number, PAINT_CHEQUER: number, PAINT_TRIANGLE: number, PAINT_CLUSTER: number, PAINT_INSTANCE: number;
  export const paintSurface: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; shadeGroup: number; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; colors: Wgsl.Storage }, { PAINT: number; NORMALS: boolean; ANY_LINES: boolean }>;
}
declare module '*/wgsl/inspect/probe-history.wgsl' {
  export const MAX_HISTORY: number, FATE_SOLID: number, FATE_TRANSLUCENT: number, FATE_BACK_FACING: number, FATE_CLIPPED: number, FATE_CUT_OUT: number, FATE_FILL_RULE: number;
  export const Candidate: Wgsl.Struct<'Candidate', 'key' | 'instance' | 'primitive' | 'fate' | 'depth' | 'distance'>;
  export const History: Wgsl.Struct<'History', 'count' | 'candidates'>;
  export const traceHistory: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job: Wgsl.Uniform<'Job'>; probe: Wgsl.Uniform<'ProbedPixel'>; page: Wgsl.Storage; clusters: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; history: Wgsl.Storage; texture0: GPUTextureView; texture1: GPUTextureView; texture2: GPUTextureView; texture3: GPUTextureView; texture4: GPUTextureView; texture5: GPUTextureView; texture6: GPUTextureView; texture7: GPUTextureView; texture8: GPUTextureView; texture9: GPUTextureView; texture10: GPUTextureView; texture11: GPUTextureView; sampler0: GPUSampler; sampler1: GPUSampler; sampler2: GPUSampler; sampler3: GPUSampler; sampler4: GPUSampler; sampler5: GPUSampler; sampler6: GPUSampler; sampler7: GPUSampler; sampler8: GPUSampler; sampler9: GPUSampler; sampler10: GPUSampler; sampler11: GPUSampler }, { CUTOUT: boolean; COLORS: boolean; ANY_LINES: boolean; TEXTURES: number; ANISOTROPY: boolean; TOPOLOGY: number; QUANTIZE: boolean }>;
}
declare module '*/wgsl/inspect/probe-surface.wgsl' {
  export const SurfaceReport: Wgsl.Struct<'SurfaceReport', 'object' | 'clip' | 'snapped' | 'color' | 'edgeValues' | 'depth' | 'barycentric' | 'distance' | 'screenBarycentric' | 'mipLevel' | 'uv' | 'affineUv' | 'key' | 'instance' | 'primitive' | 'topology' | 'small' | 'clipped' | 'onEdge' | 'textured'>;
  export const traceSurface: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; probe: Wgsl.Uniform<'ProbedPixel'>; shadeGroup: number; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; report: Wgsl.Storage; texture0: GPUTextureView; texture1: GPUTextureView; texture2: GPUTextureView; texture3: GPUTextureView; texture4: GPUTextureView; texture5: GPUTextureView; texture6: GPUTextureView; texture7: GPUTextureView; texture8: GPUTextureView; texture9: GPUTextureView; texture10: GPUTextureView; texture11: GPUTextureView; sampler0: GPUSampler; sampler1: GPUSampler; sampler2: GPUSampler; sampler3: GPUSampler; sampler4: GPUSampler; sampler5: GPUSampler; sampler6: GPUSampler; sampler7: GPUSampler; sampler8: GPUSampler; sampler9: GPUSampler; sampler10: GPUSampler; sampler11: GPUSampler }, { LIT: boolean; NORMALS: boolean; COLORS: boolean; EMISSIVE: boolean; TEXTURES: number; ANISOTROPY: boolean; ANY_LINES: boolean; TOPOLOGY: number; QUANTIZE: boolean }>;
}
declare module '*/wgsl/inspect/ramp.wgsl' {
  export const LOW_LIGHTNESS: number, HIGH_LIGHTNESS: number, LOW_CHROMA: number, HIGH_CHROMA: number, LOW_HUE: number, HIGH_HUE: number;
}
declare module '*/wgsl/inspect/retrace.wgsl' {
  export const ProbedPixel: Wgsl.Struct<'ProbedPixel', 'pixel'>;
  export const Retraced: Wgsl.Struct<'Retraced', 'pieces' | 'small' | 'object' | 'clip'>;
  export const Meeting: Wgsl.Struct<'Meeting', 'touches' | 'covers' | 'onEdge' | 'winding' | 'edgeValues' | 'depth'>;
}
declare module '*/wgsl/inspect/scale.wgsl' {
  export const HISTOGRAM_BINS: number, PLAIN: number, HATCHED: number, UNMEASURED: number, ABSENT: number;
  export const Measured: Wgsl.Struct<'Measured', 'value' | 'mark'>;
  export const Scale: Wgsl.Struct<'Scale', 'lowest' | 'highest' | 'shown' | 'histogram'>;
}
declare module '*/wgsl/raster/depth-test.wgsl' {
  export const SharedPixel: Wgsl.Struct<'SharedPixel', 'depth' | 'key'>;
  export const Owner: Wgsl.Struct<'Owner', 'key' | 'draw'>;
}
declare module '*/wgsl/raster/edges.wgsl' {
  export const Corners: Wgsl.Struct<'Corners', 'x' | 'y' | 'depths'>;
  export const Edges: Wgsl.Struct<'Edges', 'a' | 'b'>;
  export const DepthPlane: Wgsl.Struct<'DepthPlane', 'slopes' | 'farthest'>;
}
declare module '*/wgsl/raster/large/bin.wgsl' {
  export const BINS_PER_TRIANGLE: number;
  export const binLarge: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job: Wgsl.Uniform<'Job'>; page: Wgsl.Storage; transforms: Wgsl.Storage; vertices: Wgsl.Storage; batch: Wgsl.Storage; records: Wgsl.Storage; bins: Wgsl.Storage }, { TOPOLOGY: number }>;
}
declare module '*/wgsl/raster/large/bins.wgsl' {
  export const FINEST_BIN: number, COARSEST_BIN: number, BIN_STEP: number, MAX_BINS: number, TILE_GROUP_SIDE: number;
  export const Node: Wgsl.Struct<'Node', 'record' | 'next'>;
  export const Bins: Wgsl.Struct<'Bins', 'heads' | 'nodes'>;
}
declare module '*/wgsl/raster/large/clip.wgsl' {
  export const MAX_POLYGON: number;
  export const Segment: Wgsl.Struct<'Segment', 'start' | 'end' | 'visible'>;
}
declare module '*/wgsl/raster/large/pieces.wgsl' {
  export const MAX_PIECES: number;
  export const Pieces: Wgsl.Struct<'Pieces', 'count' | 'key' | 'draw' | 'backSign' | 'clipped' | 'verdict'>;
  export const Setup: Wgsl.Struct<'Setup', 'triangle' | 'area' | 'verdict'>;
}
declare module '*/wgsl/raster/large/spill.wgsl' {
  export const rasterizeSpilled: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job: Wgsl.Uniform<'Job'>; page: Wgsl.Storage; tables: Wgsl.Storage; transforms: Wgsl.Storage; vertices: Wgsl.Storage; batch: Wgsl.Storage; pixels: Wgsl.Storage; ceiling: Wgsl.Storage; texture0: GPUTextureView; texture1: GPUTextureView; texture2: GPUTextureView; texture3: GPUTextureView; texture4: GPUTextureView; texture5: GPUTextureView; texture6: GPUTextureView; texture7: GPUTextureView; texture8: GPUTextureView; texture9: GPUTextureView; texture10: GPUTextureView; texture11: GPUTextureView; sampler0: GPUSampler; sampler1: GPUSampler; sampler2: GPUSampler; sampler3: GPUSampler; sampler4: GPUSampler; sampler5: GPUSampler; sampler6: GPUSampler; sampler7: GPUSampler; sampler8: GPUSampler; sampler9: GPUSampler; sampler10: GPUSampler; sampler11: GPUSampler }, { CLAIM: boolean; CUTOUT: boolean; PEEL: boolean; COUNT: boolean; TOPOLOGY: number; COLORS: boolean; QUANTIZE: boolean; TEXTURES: number; ANISOTROPY: boolean; ANY_LINES: boolean }>;
}
declare module '*/wgsl/raster/large/tiles.wgsl' {
  export const Row: Wgsl.Struct<'Row', 'depths' | 'keys'>;
  export const Cursor: Wgsl.Struct<'Cursor', 'level' | 'next' | 'record'>;
  export const rasterizeTiles: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job: Wgsl.Uniform<'Job'>; page: Wgsl.Storage; tables: Wgsl.Storage; transforms: Wgsl.Storage; records: Wgsl.Storage; bins: Wgsl.Storage; pixels: Wgsl.Storage; ceiling: Wgsl.Storage; texture0: GPUTextureView; texture1: GPUTextureView; texture2: GPUTextureView; texture3: GPUTextureView; texture4: GPUTextureView; texture5: GPUTextureView; texture6: GPUTextureView; texture7: GPUTextureView; texture8: GPUTextureView; texture9: GPUTextureView; texture10: GPUTextureView; texture11: GPUTextureView; sampler0: GPUSampler; sampler1: GPUSampler; sampler2: GPUSampler; sampler3: GPUSampler; sampler4: GPUSampler; sampler5: GPUSampler; sampler6: GPUSampler; sampler7: GPUSampler; sampler8: GPUSampler; sampler9: GPUSampler; sampler10: GPUSampler; sampler11: GPUSampler }, { CUTOUT: boolean; PEEL: boolean; COUNT: boolean; COLORS: boolean; TEXTURES: number; ANISOTROPY: boolean; QUANTIZE: boolean; ANY_LINES: boolean }>;
}
declare module '*/wgsl/raster/large/triangle.wgsl' {
  export const BLOCK: number, WRAP: number, FAR_FROM_EDGE: number;
  export const LargeTriangle: Wgsl.Struct<'LargeTriangle', 'x' | 'key' | 'y' | 'draw' | 'plane' | 'nearest' | 'first' | 'end'>;
  export const WideValues: Wgsl.Struct<'WideValues', 'wraps' | 'whole' | 'fraction'>;
  export const BlockTriangle: Wgsl.Struct<'BlockTriangle', 'edges' | 'values' | 'plane'>;
  export const RowFragments: Wgsl.Struct<'RowFragments', 'covered' | 'depths'>;
}
declare module '*/wgsl/raster/plan.wgsl' {
  export const MAX_WORKGROUPS: number;
  export const Dispatches: Wgsl.Struct<'Dispatches', 'clusters' | 'unlisted' | 'bin' | 'tiles' | 'spill' | 'peel' | 'findRuns'>;
  export const afterCull: Wgsl.Kernel<{ layer: number; fragments: Wgsl.Storage; batch: Wgsl.Storage; dispatches: Wgsl.Storage }, object>;
  export const afterSmall: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; batch: Wgsl.Storage; bins: Wgsl.Storage; dispatches: Wgsl.Storage }, object>;
  export const afterBin: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; batch: Wgsl.Storage; dispatches: Wgsl.Storage }, object>;
  export const afterLayer: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; batch: Wgsl.Storage; dispatches: Wgsl.Storage }, object>;
}
declare module '*/wgsl/raster/small/claim.wgsl' {
  export const claimPixels: Wgsl.Kernel<{ page: Wgsl.Storage; fragments: Wgsl.Storage; batch: Wgsl.Storage; pixels: Wgsl.Storage }, object>;
}
declare module '*/wgsl/raster/small/primitive.wgsl' {
  export const DEGENERATE: number, BACK_FACING: number, DRAWN: number;
}
declare module '*/wgsl/raster/small/small.wgsl' {
  export const Sifted: Wgsl.Struct<'Sifted', 'small' | 'large'>;
  export const Tally: Wgsl.Struct<'Tally', 'drawn' | 'backFacing' | 'unlisted'>;
  export const rasterizeSmall: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job: Wgsl.Uniform<'Job'>; page: Wgsl.Storage; tables: Wgsl.Storage; transforms: Wgsl.Storage; vertices: Wgsl.Storage; batch: Wgsl.Storage; fragments: Wgsl.Storage; pixels: Wgsl.Storage; ceiling: Wgsl.Storage; texture0: GPUTextureView; texture1: GPUTextureView; texture2: GPUTextureView; texture3: GPUTextureView; texture4: GPUTextureView; texture5: GPUTextureView; texture6: GPUTextureView; texture7: GPUTextureView; texture8: GPUTextureView; texture9: GPUTextureView; texture10: GPUTextureView; texture11: GPUTextureView; sampler0: GPUSampler; sampler1: GPUSampler; sampler2: GPUSampler; sampler3: GPUSampler; sampler4: GPUSampler; sampler5: GPUSampler; sampler6: GPUSampler; sampler7: GPUSampler; sampler8: GPUSampler; sampler9: GPUSampler; sampler10: GPUSampler; sampler11: GPUSampler }, { CLAIM: boolean; QUANTIZE: boolean; TOPOLOGY: number; CUTOUT: boolean; PEEL: boolean; COUNT: boolean; COLORS: boolean; TEXTURES: number; ANISOTROPY: boolean; ANY_LINES: boolean }>;
}
declare module '*/wgsl/raster/topology.wgsl' {
  export const TRIANGLES: number, LINES: number, POINTS: number, OUTLINES: number, ANY_TOPOLOGY: number, SMALL_SIDE: number;
}
declare module '*/wgsl/shade/run-list.wgsl' {
  export const RUN_LENGTH: number;
  export const Run: Wgsl.Struct<'Run', 'start' | 'rows'>;
  export const Runs: Wgsl.Struct<'Runs', 'next' | 'count' | 'list'>;
}
declare module '*/wgsl/shade/runs.wgsl' {
  export const MAX_ROW: number;
  export const findRuns: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; shadeGroup: number; tables: Wgsl.Storage; owners: Wgsl.Storage; pixels: Wgsl.Storage; colors: Wgsl.Storage; runs: Wgsl.Storage }, { MANY_GROUPS: boolean; COMPOSITE: boolean }>;
  export const afterRuns: Wgsl.Kernel<{ runs: Wgsl.Storage; workgroups: Wgsl.Storage }, object>;
}
declare module '*/wgsl/shade/shade.wgsl' {
  export const shadeRuns: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; runs: Wgsl.Storage; colors: Wgsl.Storage; sums: Wgsl.Storage; texture0: GPUTextureView; texture1: GPUTextureView; texture2: GPUTextureView; texture3: GPUTextureView; texture4: GPUTextureView; texture5: GPUTextureView; texture6: GPUTextureView; texture7: GPUTextureView; texture8: GPUTextureView; texture9: GPUTextureView; texture10: GPUTextureView; texture11: GPUTextureView; sampler0: GPUSampler; sampler1: GPUSampler; sampler2: GPUSampler; sampler3: GPUSampler; sampler4: GPUSampler; sampler5: GPUSampler; sampler6: GPUSampler; sampler7: GPUSampler; sampler8: GPUSampler; sampler9: GPUSampler; sampler10: GPUSampler; sampler11: GPUSampler }, { COMPOSITE: boolean; AFFINE: boolean; LIT: boolean; NORMALS: boolean; COLORS: boolean; EMISSIVE: boolean; TEXTURES: number; ANISOTROPY: boolean; ANY_LINES: boolean }>;
}
declare module '*/wgsl/transform/transform.wgsl' {
  export const transformVertices: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; page: Wgsl.Storage; transforms: Wgsl.Storage; batch: Wgsl.Storage; vertices: Wgsl.Storage }, object>;
}
declare module '*/wgsl/transform/vertices.wgsl' {
  export const CELL_BIAS: number;
  export const Vertex: Wgsl.Struct<'Vertex', 'cell' | 'low' | 'depth'>;
}
declare module '*/wgsl/upload/mipmap.wgsl' {
  export const reduceTexels: Wgsl.Kernel<{ larger: GPUTextureView; smaller: GPUTextureView }, object>;
}
