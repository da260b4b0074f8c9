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
declare module '*/wgsl/common/audit.wgsl' {
  export const AUDIT_SMALL: number, AUDIT_TILES: number, AUDIT_SPILL: number, AUDIT_SLIVERS: number;
  export const Audit: Wgsl.Struct<'Audit', 'samples' | 'entries' | 'workgroups'>;
}
declare module '*/wgsl/common/batch.wgsl' {
  export const MAX_BATCH_CLUSTERS: number, LISTING_LANES: number, MAX_RECORDS: number, COUNT_NON_FINITE: number, COUNT_FRUSTUM: number, COUNT_CONE: number, COUNT_OCCLUSION: number, COUNT_BACK_FACING: number, COUNT_NO_COVERAGE: number, COUNT_SMALL: number, COUNT_LARGE: number, COUNT_CLIPPED: number, COUNT_SPILLED: number, COUNT_TOO_DEEP: number, COUNTERS: number, COUNTER_COPIES: number, JOB_SURFACES: number, JOB_EDGES: number, JOB_TWO_SIDED_EDGES: number, JOB_OVERDRAW: number, JOB_LAYERS: number, JOB_RETRY_DEPTHS: number, JOB_RETRY_KEYS: number, SETUP_BAND: number, SETUP_FRAME: number, SETUP_COUNTED: number, SETUP_REUSED: number, PRIMITIVE_SHIFT: number;
  export const Job: Wgsl.Struct<'Job', 'firstSlot' | 'slotCount' | 'group' | 'topology' | 'kind' | 'setup' | 'bank' | 'claiming'>;
  export const Visible: Wgsl.Struct<'Visible', 'draw' | 'instance' | 'firstId' | 'backSign' | 'positions' | 'vertexCount' | 'primitives' | 'originals' | 'primitiveCount'>;
  export const Batch: Wgsl.Struct<'Batch', 'counters' | 'nextVisible' | 'visibleCount' | 'fragmentsEach' | 'redrawCount' | 'largeCount' | 'recordCount' | 'nodeCount' | 'sliverCount' | 'spillCount' | 'retrying' | 'visible' | 'fragmentEnds' | 'slivers' | 'queue'>;
  export const QueueDispatches: Wgsl.Struct<'QueueDispatches', 'redraw' | 'bin'>;
  export const Fragment: Wgsl.Struct<'Fragment', 'place' | 'depth'>;
}
declare module '*/wgsl/common/frame.wgsl' {
  export const SUBPIXELS: number, HALF_PIXEL: number, SUBPIXEL_BITS: number, GUARD_BAND: number, GRID_LEVELS: number, WORKGROUP: number, WORKGROUPS_A_ROW: number, NONE: number, TABLE_WIDTH: number;
  export const Plane: Wgsl.Struct<'Plane', 'matrix' | 'origin' | 'scale' | 'cellsPerPixel' | 'spread' | 'mostWidening' | 'firstCell' | 'firstPoint' | 'pointCount' | 'firstSeenWord'>;
  export const Frame: Wgsl.Struct<'Frame', 'size' | 'rows' | 'columns' | 'rasterSize' | 'rasterRows' | 'clearColor' | 'wireColor' | 'toCamera' | 'toRay' | 'zero' | 'lineRadius' | 'pointRadius' | 'firstHeldRow' | 'depthSteps' | 'depthTerms' | 'plane' | 'faces' | 'grids'>;
  export const Pixel: Wgsl.Struct<'Pixel', 'depth' | 'key'>;
}
declare module '*/wgsl/common/lens.wgsl' {
  export const Point: Wgsl.Struct<'Point', 'position' | 'sample'>;
}
declare module '*/wgsl/common/material.wgsl' {
  export const AMBIENT: number, GLASS_OPACITY: number;
  export const UnpackedMaterial: Wgsl.Struct<'UnpackedMaterial', 'color' | 'emissive' | 'alphaCutoff' | 'texture' | 'emissiveTexture' | 'clearness'>;
  export const Attributes: Wgsl.Struct<'Attributes', 'uvs' | 'emissiveUvs' | 'colors'>;
  export const Normals: Wgsl.Struct<'Normals', 'vertices' | 'face'>;
}
declare module '*/wgsl/common/project.wgsl' {
  export const CLIP_PLANES: number;
  export const Snapped: Wgsl.Struct<'Snapped', 'position' | 'depth'>;
}
declare module '*/wgsl/common/samples.wgsl' {
  export const SAMPLE_PITCH: number;
  export const Sample: Wgsl.Struct<'Sample', 'pixel' | 'number'>;
}
declare module '*/wgsl/common/scene.wgsl' {
  export const CLUSTER_SIZE: number, CLUSTER_BITS: number, DOUBLE_SIDED: number, UNLIT: number, BLEND: number, IS_LINE: number, IS_POINT: number, PRIMITIVE_LABELS: number, IGNORES_ALPHA: number, HAS_EXTRAS: number, EXTRA_ATTRIBUTES: number, DRAW_WORDS: number, MATERIAL_WORDS: number;
  export const Cluster: Wgsl.Struct<'Cluster', 'center' | 'firstVertex' | 'halfSize' | 'firstPrimitive' | 'coneAxis' | 'coneSine' | 'thickness' | 'vertexCount' | 'primitiveCount'>;
  export const TextureUse: Wgsl.Struct<'TextureUse', 'unit' | 'size' | 'filtering'>;
  export const Material: Wgsl.Struct<'Material', 'color' | 'emissive' | 'alphaCutoff' | 'texture' | 'emissiveTexture' | 'clearness'>;
  export const Draw: Wgsl.Struct<'Draw', 'material' | 'bank' | 'flags' | 'instance' | 'firstSlot' | 'slotCount' | 'rasterGroup' | 'shadeGroup' | 'firstCluster' | 'clusterCount' | 'firstInMesh' | 'primitives' | 'originals' | 'corners' | 'positions' | 'uvs' | 'emissiveUvs' | 'normals' | 'colors' | 'data' | 'labels'>;
  export const DoubleMatrix: Wgsl.Struct<'DoubleMatrix', 'words'>;
  export const InstanceTransform: Wgsl.Struct<'InstanceTransform', 'toScreen' | 'eye' | 'normalX' | 'handedness' | 'normalY' | 'scale' | 'normalZ' | 'visible'>;
}
declare module '*/wgsl/common/surface.wgsl' {
  export const LOWEST_WEIGHT: number;
  export const Primitive: Wgsl.Struct<'Primitive', 'vertices' | 'origin' | 'edge1' | 'edge2'>;
  export const SurfacePoint: Wgsl.Struct<'SurfacePoint', 'weights' | 'perX' | 'perY'>;
  export const TexturePoint: Wgsl.Struct<'TexturePoint', 'uv' | 'perX' | 'perY'>;
}
declare module '*/wgsl/common/textures.wgsl' {
  export const BANK_SIZE: number, FEW_UNITS: number, MOST_TAPS: number;
  export const Texture: Wgsl.Struct<'Texture', 'unit' | 'layer' | 'size' | 'mostTaps' | 'lastLevel' | 'blendsLevels'>;
  export const Footprint: Wgsl.Struct<'Footprint', 'level' | 'taps' | 'axis'>;
}
declare module '*/wgsl/composite/blend.wgsl' {
  export const LayerDispatches: Wgsl.Struct<'LayerDispatches', 'clusters' | 'tiles' | 'slivers' | 'spill' | 'runs' | 'entries'>;
  export const findLayers: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; layers: Wgsl.Storage; runs: Wgsl.Storage; batch: Wgsl.Storage }, { RUN_LENGTH: number; SAMPLES: number }>;
  export const afterLayers: Wgsl.Kernel<{ runs: Wgsl.Storage; batch: Wgsl.Storage; clusterDispatch: Wgsl.Storage; largeDispatches: Wgsl.Storage; layerDispatches: Wgsl.Storage }, object>;
  export const sortLayers: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; solid: Wgsl.Storage; layers: Wgsl.Storage; runs: Wgsl.Storage }, { SAMPLES: number }>;
  export const blendLayers: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; sums?: Wgsl.Storage; layers: Wgsl.Storage; runs: Wgsl.Storage; batch: Wgsl.Storage; colors: Wgsl.Storage; lighting?: Wgsl.Uniform<'Lighting'>; sky?: GPUTextureView; skySampler?: GPUSampler; rays?: GPUTextureView }, { WIRES: boolean; PHYSICAL: boolean; BACKDROP: boolean; SAMPLES: number; LENS: boolean }>;
}
declare module '*/wgsl/composite/layers.wgsl' {
  export const MAX_LAYERS: number, LAYER_ENTRIES: number, RETRYING: number, SHADED_SHIFT: number;
}
declare module '*/wgsl/composite/resolve.wgsl' {
  export const resolveSums: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; sums: Wgsl.Storage; colors: Wgsl.Storage; lighting?: Wgsl.Uniform<'Lighting'>; sky?: GPUTextureView; skySampler?: GPUSampler; rays?: GPUTextureView }, { PHYSICAL: boolean; BACKDROP: boolean; SAMPLES: number; LENS: boolean }>;
}
declare module '*/wgsl/composite/sums.wgsl' {
  export const Sum: Wgsl.Struct<'Sum', 'rg' | 'ba' | 'wires'>;
}
declare module '*/wgsl/composite/wires.wgsl' {
  export const DEPTH_ROUNDING: number;
  export const markWires: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; shadeGroup: number; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; edges: Wgsl.Storage; sums: Wgsl.Storage; rays?: GPUTextureView }, { ANY_LINES: boolean; SAMPLES: number; LENS: boolean }>;
}
declare module '*/wgsl/cull/clip-box.wgsl' {
  export const ROUNDING: number;
  export const ClipBox: Wgsl.Struct<'ClipBox', 'center' | 'axes' | 'error'>;
}
declare module '*/wgsl/cull/cull.wgsl' {
  export const CULL_NOTHING: number, CULL_ONCE: number, CULL_FIRST: number, CULL_SECOND: number, OCCLUSION_SPAN_BITS: number;
  export const ScreenBox: Wgsl.Struct<'ScreenBox', 'low' | 'high' | 'drift'>;
  export const cullClusters: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job: Wgsl.Uniform<'Job'>; clusters: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; occlusion: Wgsl.Storage; batch: Wgsl.Storage }, { PHASE: number; SAMPLES: number; LENS: boolean }>;
}
declare module '*/wgsl/cull/occlusion.wgsl' {
  export const FINEST_PYRAMID: number, SEEN_WORDS: number;
  export const Occlusion: Wgsl.Struct<'Occlusion', 'seen' | 'pyramid'>;
}
declare module '*/wgsl/cull/pyramid.wgsl' {
  export const reducePixels: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; level: number; pixels: Wgsl.Storage; occlusion: Wgsl.Storage }, { SAMPLES: number }>;
  export const reducePoints: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; level: number; pixels: Wgsl.Storage; occlusion: Wgsl.Storage; cells: GPUTextureView; points: GPUTextureView }, { SAMPLES: number }>;
  export const reduceCells: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; level: number; occlusion: Wgsl.Storage }, object>;
}
declare module '*/wgsl/inspect/channel.wgsl' {
  export const CHANNEL_DEPTH: number, CHANNEL_DISTANCE: number, CHANNEL_TRIANGLE: number, CHANNEL_INSTANCE: number, CHANNEL_UV: number, CHANNEL_BARYCENTRIC: number, CHANNEL_VALUE: number, CHANNEL_RAYLENGTH: number, CHANNEL_POSITION: number, CHANNEL_NORMAL: number, CHANNEL_DATA: number, CHANNEL_LABEL: number, INFINITY_BITS: number, NAN_BITS: number;
  export const Pose: Wgsl.Struct<'Pose', 'rotation' | 'eyeHigh' | 'eyeLow'>;
  export const writeChannel: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; firstRow: number; shadeGroup: number; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; measured: Wgsl.Storage; output: Wgsl.Storage; pose: Wgsl.Uniform<'Pose'>; rays?: GPUTextureView }, { RUN_LENGTH: number; CHANNEL: number; WORDS: number; MANY_GROUPS: boolean; NORMALS: boolean; ANY_LINES: boolean; SAMPLES: number; LENS: boolean }>;
}
declare module '*/wgsl/inspect/chequer.wgsl' {
  export const SQUARES: number;
}
declare module '*/wgsl/inspect/measure.wgsl' {
  export const MEASURE_SCREEN: number, MEASURE_DISTANCE: number, MEASURE_STEP: number, MEASURE_INTERPOLATION_ERROR: number, MEASURE_MIP: number, MEASURE_TEXEL_DENSITY: number, MEASURE_OVERDRAW: number, MEASURE_TRIANGLE_SIZE: number, SMALLEST_ERROR: number;
  export const measurePixels: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; shadeGroup: number; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; measured: Wgsl.Storage; scale: Wgsl.Storage; rays?: GPUTextureView }, { MEASURE: number; ANISOTROPY: boolean; LOGARITHMIC: boolean; ANY_LINES: boolean; SMALL_SIDE: number; TOPOLOGY: number; SAMPLES: number; LENS: boolean }>;
}
declare module '*/wgsl/inspect/paint-material.wgsl' {
  export const paintMaterial: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; shadeGroup: number; shown: number; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; colors: Wgsl.Storage; rays?: GPUTextureView; texture0: GPUTextureView; texture1: GPUTextureView; texture2: GPUTextureView; texture3: GPUTextureView; texture4: GPUTextureView; texture5: GPUTextureView; texture6: GPUTextureView; texture7: GPUTextureView; texture8: GPUTextureView; texture9: GPUTextureView; texture10: GPUTextureView; texture11: GPUTextureView; sampler0: GPUSampler; sampler1: GPUSampler; sampler2: GPUSampler; sampler3: GPUSampler; sampler4: GPUSampler; sampler5: GPUSampler; sampler6: GPUSampler; sampler7: GPUSampler; sampler8: GPUSampler; sampler9: GPUSampler; sampler10: GPUSampler; sampler11: GPUSampler }, { MAPS: boolean; NORMALS: boolean; COLORS: boolean; EMISSIVE: boolean; TEXTURES: number; ANISOTROPY: boolean; ANY_LINES: boolean; SAMPLES: number; LENS: boolean }>;
}
declare module '*/wgsl/inspect/paint-scale.wgsl' {
  export const UNMEASURED_GREY: number;
  export const Range: Wgsl.Struct<'Range', 'ends'>;
  export const paintScale: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; wanted: Wgsl.Uniform<'Range'>; measured: Wgsl.Storage; scale: Wgsl.Storage; colors: Wgsl.Storage }, { LOGARITHMIC: boolean }>;
}
declare module '*/wgsl/inspect/paint-surface.wgsl' {
  export const PAINT_NORMAL: number, PAINT_BARYCENTRIC: number, PAINT_COLOR: number, PAINT_CHEQUER: number, PAINT_TRIANGLE: number, PAINT_CLUSTER: number, PAINT_INSTANCE: number;
  export const paintSurface: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; shadeGroup: number; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; colors: Wgsl.Storage; rays?: GPUTextureView }, { PAINT: number; NORMALS: boolean; ANY_LINES: boolean; SAMPLES: number; LENS: boolean }>;
}
declare module '*/wgsl/inspect/probe-history.wgsl' {
  export const MAX_HISTORY: number, FATE_SOLID: number, FATE_TRANSLUCENT: number, FATE_BACK_FACING: number, FATE_CLIPPED: number, FATE_CUT_OUT: number, FATE_FILL_RULE: number;
  export const Candidate: Wgsl.Struct<'Candidate', 'key' | 'instance' | 'primitive' | 'fate' | 'depth' | 'distance'>;
  export const History: Wgsl.Struct<'History', 'count' | 'candidates'>;
  export const traceHistory: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job: Wgsl.Uniform<'Job'>; probe: Wgsl.Uniform<'ProbedPixel'>; page: Wgsl.Storage; clusters: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; history: Wgsl.Storage; rays?: GPUTextureView; texture0?: GPUTextureView; texture1?: GPUTextureView; texture2?: GPUTextureView; texture3?: GPUTextureView; texture4?: GPUTextureView; texture5?: GPUTextureView; texture6?: GPUTextureView; texture7?: GPUTextureView; texture8?: GPUTextureView; texture9?: GPUTextureView; texture10?: GPUTextureView; texture11?: GPUTextureView; sampler0?: GPUSampler; sampler1?: GPUSampler; sampler2?: GPUSampler; sampler3?: GPUSampler; sampler4?: GPUSampler; sampler5?: GPUSampler; sampler6?: GPUSampler; sampler7?: GPUSampler; sampler8?: GPUSampler; sampler9?: GPUSampler; sampler10?: GPUSampler; sampler11?: GPUSampler }, { CUTOUT: boolean; COLORS: boolean; SAMPLES: number; LENS: boolean; ANY_LINES: boolean; TEXTURES: number; ANISOTROPY: boolean; SMALL_SIDE: number; TOPOLOGY: number; QUANTIZE: boolean }>;
}
declare module '*/wgsl/inspect/probe-surface.wgsl' {
  export const SurfaceReport: Wgsl.Struct<'SurfaceReport', 'toWorld' | 'object' | 'clip' | 'snapped' | 'color' | 'baseColor' | 'mappedNormal' | 'metallic' | 'edgeValues' | 'depth' | 'barycentric' | 'distance' | 'screenBarycentric' | 'mipLevel' | 'uv' | 'affineUv' | 'roughness' | 'scale' | 'key' | 'instance' | 'primitive' | 'topology' | 'small' | 'clipped' | 'onEdge' | 'textured'>;
  export const traceSurface: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; probe: Wgsl.Uniform<'ProbedPixel'>; shadeGroup: number; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels: Wgsl.Storage; report: Wgsl.Storage; matrices: Wgsl.Storage; rays?: GPUTextureView; lighting?: Wgsl.Uniform<'Lighting'>; sky?: GPUTextureView; skySampler?: GPUSampler; lobes?: GPUTextureView; behind?: GPUTextureView; behindSampler?: GPUSampler; texture0?: GPUTextureView; texture1?: GPUTextureView; texture2?: GPUTextureView; texture3?: GPUTextureView; texture4?: GPUTextureView; texture5?: GPUTextureView; texture6?: GPUTextureView; texture7?: GPUTextureView; texture8?: GPUTextureView; texture9?: GPUTextureView; texture10?: GPUTextureView; texture11?: GPUTextureView; sampler0?: GPUSampler; sampler1?: GPUSampler; sampler2?: GPUSampler; sampler3?: GPUSampler; sampler4?: GPUSampler; sampler5?: GPUSampler; sampler6?: GPUSampler; sampler7?: GPUSampler; sampler8?: GPUSampler; sampler9?: GPUSampler; sampler10?: GPUSampler; sampler11?: GPUSampler }, { VALUES: boolean; PHYSICAL: boolean; CLEARCOAT: boolean; LIGHTS: boolean; MAPS: boolean; ANY_LINES: boolean; LIT: boolean; NORMALS: boolean; COLORS: boolean; EMISSIVE: boolean; TRANSMISSION: boolean; SMALL_SIDE: number; TOPOLOGY: number; TEXTURES: number; ANISOTROPY: boolean; SAMPLES: number; LENS: boolean; QUANTIZE: boolean }>;
}
declare module '*/wgsl/inspect/ramp.wgsl' {
  export const LOW_LIGHTNESS: number, HIGH_LIGHTNESS: number, LOW_CHROMA: number, HIGH_CHROMA: number, LOW_HUE: number, HIGH_HUE: number;
}
declare module '*/wgsl/inspect/retrace.wgsl' {
  export const ProbedPixel: Wgsl.Struct<'ProbedPixel', 'pixel' | 'position'>;
  export const Retraced: Wgsl.Struct<'Retraced', 'pieces' | 'small' | 'object' | 'clip'>;
  export const Meeting: Wgsl.Struct<'Meeting', 'touches' | 'covers' | 'onEdge' | 'winding' | 'edgeValues' | 'depth'>;
}
declare module '*/wgsl/inspect/scale.wgsl' {
  export const HISTOGRAM_BINS: number, PLAIN: number, HATCHED: number, UNMEASURED: number, ABSENT: number;
  export const Measured: Wgsl.Struct<'Measured', 'value' | 'mark'>;
  export const Scale: Wgsl.Struct<'Scale', 'lowest' | 'highest' | 'shown' | 'histogram'>;
}
declare module '*/wgsl/physical/behind.wgsl' {
  export const keepBehind: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; lighting: Wgsl.Uniform<'Lighting'>; sums: Wgsl.Storage; rays?: GPUTextureView; sky: GPUTextureView; skySampler: GPUSampler; level: GPUTextureView }, { PHYSICAL: boolean; BACKDROP: boolean; SAMPLES: number; LENS: boolean }>;
  export const blurBehind: Wgsl.Kernel<{ sharper: GPUTextureView; behindSampler: GPUSampler; level: GPUTextureView }, object>;
}
declare module '*/wgsl/physical/environment.wgsl' {
  export const LOBES: number, LOBE_WIDTH: number, COARSEST_LEVEL: number;
  export const Lighting: Wgsl.Struct<'Lighting', 'toEnvironment' | 'toCamera' | 'cameraToScreen' | 'eyeHigh' | 'eyeLow' | 'intensity' | 'exposure' | 'toneMapping' | 'firstLight' | 'lightCount'>;
}
declare module '*/wgsl/physical/maps.wgsl' {
  export const MAP_METALLIC_ROUGHNESS: number, MAP_GLOSSINESS: number, MAP_NORMAL: number, MAP_OCCLUSION: number, MAP_SPECULAR: number, MAP_SPECULAR_COLOR: number, MAP_CLEARCOAT: number, MAP_CLEARCOAT_ROUGHNESS: number, MAP_CLEARCOAT_NORMAL: number, MAP_TRANSMISSION: number, MAP_THICKNESS: number, MAP_WORDS: number;
  export const Factors: Wgsl.Struct<'Factors', 'specularColor' | 'specular' | 'absorption' | 'ior' | 'metallic' | 'roughness' | 'clearcoat' | 'clearcoatRoughness' | 'transmission' | 'thickness' | 'occlusion' | 'mapCount'>;
  export const Map: Wgsl.Struct<'Map', 'toU' | 'strength' | 'toV' | 'uvSet' | 'kind' | 'texture'>;
  export const Look: Wgsl.Struct<'Look', 'base' | 'emitted' | 'normal' | 'coatNormal' | 'factors'>;
}
declare module '*/wgsl/physical/microfacets.wgsl' {
  export const PI: number;
}
declare module '*/wgsl/physical/reflect.wgsl' {
  export const LEAST_ROUGHNESS: number, COAT_REFLECTANCE: number, LIGHT_WORDS: number;
  export const Light: Wgsl.Struct<'Light', 'position' | 'positionLow' | 'color' | 'inverseRange' | 'cone'>;
}
declare module '*/wgsl/physical/tone.wgsl' {
  export const TONE_NEUTRAL: number, TONE_ACES: number;
}
declare module '*/wgsl/raster/cutout.wgsl' {
  export const Owner: Wgsl.Struct<'Owner', 'key' | 'draw'>;
}
declare module '*/wgsl/raster/edges.wgsl' {
  export const ONE_BITS: number;
  export const Corners: Wgsl.Struct<'Corners', 'x' | 'y' | 'depths'>;
  export const Edges: Wgsl.Struct<'Edges', 'a' | 'b'>;
  export const DepthPlane: Wgsl.Struct<'DepthPlane', 'slopes' | 'farthest'>;
}
declare module '*/wgsl/raster/fragment.wgsl' {
  export const SharedPixel: Wgsl.Struct<'SharedPixel', 'depth' | 'key'>;
}
declare module '*/wgsl/raster/large/bin.wgsl' {
  export const BINS_PER_TRIANGLE: number, SLIVER_LENGTH: number, SLIVER_WIDTH: number;
  export const binLarge: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job: Wgsl.Uniform<'Job'>; page: Wgsl.Storage; transforms: Wgsl.Storage; vertices: Wgsl.Storage; batch: Wgsl.Storage; records: Wgsl.Storage; bins: Wgsl.Storage; largeDispatches: Wgsl.Storage }, { SPILLS_LENS_SLIVERS: boolean; SLIVER_LANES: number; TOPOLOGY: number; SAMPLES: number; LENS: boolean }>;
}
declare module '*/wgsl/raster/large/bins.wgsl' {
  export const FINEST_BIN: number, BIN_STEP: number, MAX_BINS: number;
  export const Node: Wgsl.Struct<'Node', 'high' | 'low'>;
  export const LargeDispatches: Wgsl.Struct<'LargeDispatches', 'tiles' | 'slivers' | 'spill'>;
  export const SharedDispatches: Wgsl.Struct<'SharedDispatches', 'tiles' | 'slivers' | 'spill'>;
  export const Bins: Wgsl.Struct<'Bins', 'heads' | 'nodes'>;
}
declare module '*/wgsl/raster/large/clip.wgsl' {
  export const MAX_POLYGON: number;
  export const Segment: Wgsl.Struct<'Segment', 'start' | 'end' | 'visible'>;
}
declare module '*/wgsl/raster/large/pieces.wgsl' {
  export const MAX_PIECES: number;
  export const Pieces: Wgsl.Struct<'Pieces', 'count' | 'key' | 'draw' | 'backSign' | 'clipped' | 'verdict'>;
  export const Setup: Wgsl.Struct<'Setup', 'triangle' | 'boxed' | 'area' | 'verdict'>;
}
declare module '*/wgsl/raster/large/points.wgsl' {
  export const rasterizePoints: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job?: Wgsl.Uniform<'Job'>; page?: Wgsl.Storage; tables?: Wgsl.Storage; transforms?: Wgsl.Storage; records: Wgsl.Storage; bins: Wgsl.Storage; pixels?: Wgsl.Storage; solid?: Wgsl.Storage; layers?: Wgsl.Storage; counts?: Wgsl.Storage; audit?: Wgsl.Storage; rays?: GPUTextureView; points: GPUTextureView; texture0?: GPUTextureView; texture1?: GPUTextureView; texture2?: GPUTextureView; texture3?: GPUTextureView; texture4?: GPUTextureView; texture5?: GPUTextureView; texture6?: GPUTextureView; texture7?: GPUTextureView; texture8?: GPUTextureView; texture9?: GPUTextureView; texture10?: GPUTextureView; texture11?: GPUTextureView; sampler0?: GPUSampler; sampler1?: GPUSampler; sampler2?: GPUSampler; sampler3?: GPUSampler; sampler4?: GPUSampler; sampler5?: GPUSampler; sampler6?: GPUSampler; sampler7?: GPUSampler; sampler8?: GPUSampler; sampler9?: GPUSampler; sampler10?: GPUSampler; sampler11?: GPUSampler }, { AUDIT: boolean; QUANTIZE: boolean; NEAREST: boolean; COUNT: boolean; EXCHANGE: boolean; RETRY: boolean; CUTOUT: boolean; COLORS: boolean; SAMPLES: number; LENS: boolean; TEXTURES: number; ANISOTROPY: boolean; ANY_LINES: boolean }>;
}
declare module '*/wgsl/raster/large/slivers.wgsl' {
  export const STEPS: number, FIXED_ONE: number;
  export const Course: Wgsl.Struct<'Course', 'steep' | 'side' | 'origin' | 'slope' | 'apex' | 'widest' | 'tapers' | 'margin'>;
  export const rasterizeSlivers: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job?: Wgsl.Uniform<'Job'>; page?: Wgsl.Storage; tables?: Wgsl.Storage; transforms?: Wgsl.Storage; records: Wgsl.Storage; batch: Wgsl.Storage; pixels?: Wgsl.Storage; solid?: Wgsl.Storage; layers?: Wgsl.Storage; counts?: Wgsl.Storage; audit?: Wgsl.Storage; fragments?: Wgsl.Storage; rays?: GPUTextureView; texture0?: GPUTextureView; texture1?: GPUTextureView; texture2?: GPUTextureView; texture3?: GPUTextureView; texture4?: GPUTextureView; texture5?: GPUTextureView; texture6?: GPUTextureView; texture7?: GPUTextureView; texture8?: GPUTextureView; texture9?: GPUTextureView; texture10?: GPUTextureView; texture11?: GPUTextureView; sampler0?: GPUSampler; sampler1?: GPUSampler; sampler2?: GPUSampler; sampler3?: GPUSampler; sampler4?: GPUSampler; sampler5?: GPUSampler; sampler6?: GPUSampler; sampler7?: GPUSampler; sampler8?: GPUSampler; sampler9?: GPUSampler; sampler10?: GPUSampler; sampler11?: GPUSampler }, { AUDIT: boolean; LIST: boolean; SLIVER_LANES: number; NEAREST: boolean; COUNT: boolean; EXCHANGE: boolean; RETRY: boolean; CUTOUT: boolean; QUANTIZE: boolean; COLORS: boolean; SAMPLES: number; LENS: boolean; TEXTURES: number; ANISOTROPY: boolean; ANY_LINES: boolean }>;
}
declare module '*/wgsl/raster/large/spans.wgsl' {
  export const CROSSING_MARGIN: number;
  export const Spans: Wgsl.Struct<'Spans', 'left' | 'right'>;
  export const Boxed: Wgsl.Struct<'Boxed', 'edges' | 'x' | 'y' | 'first' | 'last'>;
}
declare module '*/wgsl/raster/large/spill.wgsl' {
  export const rasterizeSpilled: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job?: Wgsl.Uniform<'Job'>; page: Wgsl.Storage; tables?: Wgsl.Storage; transforms: Wgsl.Storage; vertices: Wgsl.Storage; batch: Wgsl.Storage; pixels?: Wgsl.Storage; solid?: Wgsl.Storage; layers?: Wgsl.Storage; counts?: Wgsl.Storage; audit?: Wgsl.Storage; rays?: GPUTextureView; cells?: GPUTextureView; points?: GPUTextureView; texture0?: GPUTextureView; texture1?: GPUTextureView; texture2?: GPUTextureView; texture3?: GPUTextureView; texture4?: GPUTextureView; texture5?: GPUTextureView; texture6?: GPUTextureView; texture7?: GPUTextureView; texture8?: GPUTextureView; texture9?: GPUTextureView; texture10?: GPUTextureView; texture11?: GPUTextureView; sampler0?: GPUSampler; sampler1?: GPUSampler; sampler2?: GPUSampler; sampler3?: GPUSampler; sampler4?: GPUSampler; sampler5?: GPUSampler; sampler6?: GPUSampler; sampler7?: GPUSampler; sampler8?: GPUSampler; sampler9?: GPUSampler; sampler10?: GPUSampler; sampler11?: GPUSampler }, { SPILL_LANES: number; AUDIT: boolean; TOPOLOGY: number; SAMPLES: number; LENS: boolean; QUANTIZE: boolean; NEAREST: boolean; COUNT: boolean; EXCHANGE: boolean; RETRY: boolean; CUTOUT: boolean; COLORS: boolean; TEXTURES: number; ANISOTROPY: boolean; ANY_LINES: boolean }>;
}
declare module '*/wgsl/raster/large/tiles.wgsl' {
  export const Row: Wgsl.Struct<'Row', 'depths' | 'keys'>;
  export const rasterizeTiles: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job?: Wgsl.Uniform<'Job'>; page?: Wgsl.Storage; tables?: Wgsl.Storage; transforms?: Wgsl.Storage; records: Wgsl.Storage; bins: Wgsl.Storage; pixels?: Wgsl.Storage; solid?: Wgsl.Storage; layers?: Wgsl.Storage; counts?: Wgsl.Storage; audit?: Wgsl.Storage; rays?: GPUTextureView; texture0?: GPUTextureView; texture1?: GPUTextureView; texture2?: GPUTextureView; texture3?: GPUTextureView; texture4?: GPUTextureView; texture5?: GPUTextureView; texture6?: GPUTextureView; texture7?: GPUTextureView; texture8?: GPUTextureView; texture9?: GPUTextureView; texture10?: GPUTextureView; texture11?: GPUTextureView; sampler0?: GPUSampler; sampler1?: GPUSampler; sampler2?: GPUSampler; sampler3?: GPUSampler; sampler4?: GPUSampler; sampler5?: GPUSampler; sampler6?: GPUSampler; sampler7?: GPUSampler; sampler8?: GPUSampler; sampler9?: GPUSampler; sampler10?: GPUSampler; sampler11?: GPUSampler }, { AUDIT: boolean; QUANTIZE: boolean; NEAREST: boolean; COUNT: boolean; EXCHANGE: boolean; RETRY: boolean; CUTOUT: boolean; COLORS: boolean; SAMPLES: number; LENS: boolean; TEXTURES: number; ANISOTROPY: boolean; ANY_LINES: boolean }>;
}
declare module '*/wgsl/raster/large/triangle.wgsl' {
  export const BLOCK: number, WRAP: number, FAR_FROM_EDGE: number;
  export const LargeTriangle: Wgsl.Struct<'LargeTriangle', 'x' | 'key' | 'y' | 'draw' | 'plane' | 'nearest' | 'winding'>;
  export const WideValues: Wgsl.Struct<'WideValues', 'wraps' | 'whole' | 'fraction'>;
  export const BlockTriangle: Wgsl.Struct<'BlockTriangle', 'edges' | 'values' | 'rest' | 'plane'>;
  export const RowFragments: Wgsl.Struct<'RowFragments', 'covered' | 'depths'>;
  export const PointFragment: Wgsl.Struct<'PointFragment', 'covered' | 'depth'>;
}
declare module '*/wgsl/raster/large/walk.wgsl' {
  export const Cursor: Wgsl.Struct<'Cursor', 'lists' | 'bits' | 'record'>;
}
declare module '*/wgsl/raster/plan.wgsl' {
  export const afterCull: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job: Wgsl.Uniform<'Job'>; fragments: Wgsl.Storage; batch: Wgsl.Storage; bins: Wgsl.Storage; clusterDispatch: Wgsl.Storage; queueDispatches: Wgsl.Storage; largeDispatches: Wgsl.Storage }, { LANE_BITS: number; SAMPLES: number; LENS: boolean }>;
  export const afterSmall: Wgsl.Kernel<{ batch: Wgsl.Storage; queueDispatches: Wgsl.Storage }, object>;
}
declare module '*/wgsl/raster/small/claim.wgsl' {
  export const claimPixels: Wgsl.Kernel<{ page: Wgsl.Storage; fragments: Wgsl.Storage; batch: Wgsl.Storage; pixels: Wgsl.Storage; frame: Wgsl.Uniform<'Frame'>; queueDispatches: Wgsl.Storage }, { EXCHANGE: boolean; LANE_BITS: number }>;
}
declare module '*/wgsl/raster/small/primitive.wgsl' {
  export const DEGENERATE: number, BACK_FACING: number, DRAWN: number;
  export const SmallTriangle: Wgsl.Struct<'SmallTriangle', 'corners' | 'edges' | 'bias' | 'plane'>;
}
declare module '*/wgsl/raster/small/small.wgsl' {
  export const Sifted: Wgsl.Struct<'Sifted', 'small' | 'large'>;
  export const Tally: Wgsl.Struct<'Tally', 'drawn' | 'backFacing' | 'unlisted'>;
  export const rasterizeSmall: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; job: Wgsl.Uniform<'Job'>; page: Wgsl.Storage; tables?: Wgsl.Storage; transforms?: Wgsl.Storage; vertices: Wgsl.Storage; batch: Wgsl.Storage; fragments?: Wgsl.Storage; pixels?: Wgsl.Storage; solid?: Wgsl.Storage; layers?: Wgsl.Storage; counts?: Wgsl.Storage; audit?: Wgsl.Storage; rays?: GPUTextureView; cells?: GPUTextureView; points?: GPUTextureView; texture0?: GPUTextureView; texture1?: GPUTextureView; texture2?: GPUTextureView; texture3?: GPUTextureView; texture4?: GPUTextureView; texture5?: GPUTextureView; texture6?: GPUTextureView; texture7?: GPUTextureView; texture8?: GPUTextureView; texture9?: GPUTextureView; texture10?: GPUTextureView; texture11?: GPUTextureView; sampler0?: GPUSampler; sampler1?: GPUSampler; sampler2?: GPUSampler; sampler3?: GPUSampler; sampler4?: GPUSampler; sampler5?: GPUSampler; sampler6?: GPUSampler; sampler7?: GPUSampler; sampler8?: GPUSampler; sampler9?: GPUSampler; sampler10?: GPUSampler; sampler11?: GPUSampler }, { CLAIM: boolean; AUDIT: boolean; QUANTIZE: boolean; LIST: boolean; SMALL_SIDE: number; TOPOLOGY: number; NEAREST: boolean; COUNT: boolean; EXCHANGE: boolean; SAMPLES: number; LENS: boolean; RETRY: boolean; CUTOUT: boolean; LANE_BITS: number; COLORS: boolean; TEXTURES: number; ANISOTROPY: boolean; ANY_LINES: boolean }>;
}
declare module '*/wgsl/raster/topology.wgsl' {
  export const TRIANGLES: number, LINES: number, POINTS: number, OUTLINES: number, ANY_TOPOLOGY: number, MAX_RADIUS: number;
}
declare module '*/wgsl/shade/relief.wgsl' {
  export const RELIEF_STRENGTH: number;
  export const shadeRelief: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; pixels: Wgsl.Storage; colors: Wgsl.Storage; rays?: GPUTextureView }, { LENS: boolean }>;
}
declare module '*/wgsl/shade/run-list.wgsl' {
  export const RUN_WIDTH: number;
  export const Run: Wgsl.Struct<'Run', 'start' | 'rows' | 'changes' | 'hint'>;
  export const Runs: Wgsl.Struct<'Runs', 'next' | 'count' | 'list'>;
}
declare module '*/wgsl/shade/runs.wgsl' {
  export const findRuns: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; shadeGroup?: number; tables?: Wgsl.Storage; owners?: Wgsl.Storage; pixels: Wgsl.Storage; colors?: Wgsl.Storage; runs: Wgsl.Storage }, { LAYERS: boolean; SUMS: boolean; MANY_GROUPS: boolean; RUN_LENGTH: number; SAMPLES: number }>;
  export const afterRuns: Wgsl.Kernel<{ runs: Wgsl.Storage; workgroups: Wgsl.Storage }, object>;
}
declare module '*/wgsl/shade/shade.wgsl' {
  export const Cursor: Wgsl.Struct<'Cursor', 'stretch' | 'later' | 'keys'>;
  export const shadeRuns: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; shadeGroup?: number; page: Wgsl.Storage; tables: Wgsl.Storage; owners: Wgsl.Storage; transforms: Wgsl.Storage; pixels?: Wgsl.Storage; runs: Wgsl.Storage; colors?: Wgsl.Storage; sums?: Wgsl.Storage; layers?: Wgsl.Storage; rays?: GPUTextureView; lighting?: Wgsl.Uniform<'Lighting'>; sky?: GPUTextureView; skySampler?: GPUSampler; lobes?: GPUTextureView; behind?: GPUTextureView; behindSampler?: GPUSampler; texture0?: GPUTextureView; texture1?: GPUTextureView; texture2?: GPUTextureView; texture3?: GPUTextureView; texture4?: GPUTextureView; texture5?: GPUTextureView; texture6?: GPUTextureView; texture7?: GPUTextureView; texture8?: GPUTextureView; texture9?: GPUTextureView; texture10?: GPUTextureView; texture11?: GPUTextureView; sampler0?: GPUSampler; sampler1?: GPUSampler; sampler2?: GPUSampler; sampler3?: GPUSampler; sampler4?: GPUSampler; sampler5?: GPUSampler; sampler6?: GPUSampler; sampler7?: GPUSampler; sampler8?: GPUSampler; sampler9?: GPUSampler; sampler10?: GPUSampler; sampler11?: GPUSampler }, { AFFINE: boolean; PHYSICAL: boolean; BACKDROP: boolean; CLEARCOAT: boolean; LIGHTS: boolean; LAYERS: boolean; SUMS: boolean; MANY_GROUPS: boolean; MAPS: boolean; ANY_LINES: boolean; RUN_LENGTH: number; SAMPLES: number; LENS: boolean; LIT: boolean; NORMALS: boolean; COLORS: boolean; EMISSIVE: boolean; TRANSMISSION: boolean; TEXTURES: number; ANISOTROPY: boolean }>;
}
declare module '*/wgsl/transform/instances.wgsl' {
  export const CameraMatrices: Wgsl.Struct<'CameraMatrices', 'toScreenHigh' | 'toScreenLow' | 'toCamera' | 'eyeLow' | 'eyeHigh' | 'instanceCount'>;
  export const Cofactors: Wgsl.Struct<'Cofactors', 'columns' | 'dots' | 'determinant'>;
  export const transformInstances: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; camera: Wgsl.Uniform<'CameraMatrices'>; matrices: Wgsl.Storage; visible: Wgsl.Storage; transforms: Wgsl.Storage }, object>;
}
declare module '*/wgsl/transform/transform.wgsl' {
  export const transformVertices: Wgsl.Kernel<{ frame: Wgsl.Uniform<'Frame'>; page: Wgsl.Storage; transforms: Wgsl.Storage; batch: Wgsl.Storage; vertices: Wgsl.Storage }, { LANE_BITS: number; LENS: boolean }>;
}
declare module '*/wgsl/transform/vertices.wgsl' {
  export const CELL_BIAS: number;
  export const Vertex: Wgsl.Struct<'Vertex', 'cell' | 'low' | 'depth'>;
}
declare module '*/wgsl/transform/wide.wgsl' {
  export const Wide: Wgsl.Struct<'Wide', 'high' | 'low'>;
}
declare module '*/wgsl/upload/mipmap.wgsl' {
  export const reduceTexels: Wgsl.Kernel<{ larger: GPUTextureView; smaller: GPUTextureView }, { LINEAR: boolean }>;
}
declare module '*/wgsl/upload/prefilter.wgsl' {
  export const GRIDS: number, REACH_CELLS: number, BRDF_SAMPLES: number;
  export const prefilter: Wgsl.Kernel<{ layer: number; grids: Wgsl.Storage; filtered: GPUTextureView }, object>;
}
