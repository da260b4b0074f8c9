import type { Material, Mesh } from 'rastrum';
import { clearnessOf, isTranslucent } from '../scene/fields.ts';
import code from './draw.wgsl?raw';
import { COLOR_FORMAT, DEPTH_FORMAT } from './resources.ts';

const TOPOLOGIES = {
  triangles: 'triangle-list',
  lines: 'line-list',
  points: 'point-list',
} as const;
export const MATRIX_FLOATS = 16;
/** As draw.wgsl declares them, in order. */
const BINDINGS = [
  { buffer: {} }, // centre
  { buffer: {} }, // material
  { texture: {} }, // image
  { sampler: {} }, // imageSampler
  { texture: {} }, // emissiveImage
  { sampler: {} }, // emissiveSampler
];
const OVER: GPUBlendState = {
  color: { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' },
  alpha: { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' },
};

/** As in Rastrum, a line or a point without normals is not lit. */
function isLit({ topology = 'triangles', normals }: Mesh, { unlit }: Material): boolean {
  return !unlit && (topology === 'triangles' || normals !== undefined);
}

function emits({ emissive, emissiveTexture }: Material): boolean {
  return emissive?.some((value) => value !== 0) ?? emissiveTexture !== undefined;
}

/** Whether a mesh needs the full entry points, and with them the last three vertex buffers. */
export function needsExtras(mesh: Mesh, material: Material): boolean {
  return (
    isLit(mesh, material) ||
    !!mesh.colors ||
    emits(material) ||
    material.alphaMode === 'mask' ||
    clearnessOf(material) > 0
  );
}

function matrixLayout(firstLocation: number, format: GPUVertexFormat): GPUVertexBufferLayout {
  const attributes = [0, 1, 2, 3].map((column) => ({
    shaderLocation: firstLocation + column,
    offset: 16 * column,
    format,
  }));
  return { arrayStride: 4 * MATRIX_FLOATS, stepMode: 'instance', attributes };
}

/** With a stride of 0, every vertex reads the one value that stands in for a missing array. */
function attributeLayout(
  shaderLocation: number,
  floats: 2 | 3 | 4,
  values?: Float32Array,
): GPUVertexBufferLayout {
  const attributes = [{ shaderLocation, offset: 0, format: `float32x${floats}` as const }];
  return { arrayStride: values ? 4 * floats : 0, attributes };
}

/** One pipeline for each combination of features that a scene uses. */
export class Pipelines {
  readonly bindGroupLayout: GPUBindGroupLayout;
  private readonly device: GPUDevice;
  private readonly module: GPUShaderModule;
  private readonly layout: GPUPipelineLayout;
  private readonly samples: number;
  private readonly cache = new Map<string, GPURenderPipeline>();

  constructor(device: GPUDevice, samples: number) {
    this.samples = samples;
    this.device = device;
    this.module = device.createShaderModule({ code });
    const visibility = GPUShaderStage.FRAGMENT;
    const entries = BINDINGS.map((type, binding) => ({ binding, visibility, ...type }));
    this.bindGroupLayout = device.createBindGroupLayout({ entries });
    this.layout = device.createPipelineLayout({ bindGroupLayouts: [this.bindGroupLayout] });
  }

  async get(mesh: Mesh, material: Material, mirrored: boolean): Promise<GPURenderPipeline> {
    const kind = needsExtras(mesh, material) ? 'full' : 'unlit';
    const basics = [
      matrixLayout(0, 'float32x4'),
      attributeLayout(4, 3, mesh.positions),
      attributeLayout(5, 2, mesh.uvs),
    ];
    const extras = [
      matrixLayout(6, 'float32x3'),
      attributeLayout(10, 3, mesh.normals),
      attributeLayout(11, 4, mesh.colors),
    ];
    const buffers = kind === 'full' ? [...basics, ...extras] : basics;
    const blended = isTranslucent(material);
    const constants = {
      TEXTURED: Number(material.texture !== undefined),
      LIT: Number(isLit(mesh, material)),
      EMISSIVE: Number(emits(material)),
      MASKED: Number(material.alphaMode === 'mask'),
      BLENDED: Number(material.alphaMode === 'blend'),
      CLEAR: Number(clearnessOf(material) > 0),
    };
    const primitive: GPUPrimitiveState = {
      topology: TOPOLOGIES[mesh.topology ?? 'triangles'],
      cullMode: material.doubleSided ? 'none' : 'back',
      frontFace: mirrored ? 'cw' : 'ccw',
    };
    const key = JSON.stringify([buffers, constants, primitive]);
    const { module, layout } = this;
    const targets = [{ format: COLOR_FORMAT, blend: blended ? OVER : undefined } as const];
    const pipeline =
      this.cache.get(key) ??
      (await this.device.createRenderPipelineAsync({
        layout,
        vertex: { module, entryPoint: `${kind}Vertex`, buffers },
        fragment: { module, entryPoint: `${kind}Fragment`, constants, targets },
        primitive,
        multisample: { count: this.samples },
        depthStencil: {
          format: DEPTH_FORMAT,
          depthWriteEnabled: !blended,
          depthCompare: 'greater',
        },
      }));
    this.cache.set(key, pipeline);
    return pipeline;
  }
}
