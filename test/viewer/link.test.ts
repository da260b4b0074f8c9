import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLink } from '../../src/viewer/link/read.ts';
import { writeLink } from '../../src/viewer/link/write.ts';
import { DEFAULT_SETTINGS, pinnedPixel } from '../../src/viewer/settings.ts';

// These links have been released. Add to them, and never change one.
const FULL =
  '?scene=floor&view=depth&depthAs=step&depthBits=16&range=0.001,2&split=triangle' +
  '&split.wireframe=overlay&split.uvAs=chequer&split.colorBy=cluster&split.compareAs=difference' +
  '&divider=0.25&samples=1&lineWidth=3&pointSize=5&twoSided=false&anisotropic=true' +
  '&camera=1,2,3,0,0,-2,0,1,0,7&projection=orthographic,-2,2,-1,1,0.5,9&aspect=2&planes=auto' +
  '&pixel=10,20,640,320';
const SIDE = {
  wireframe: 'hidden-line',
  depthAs: 'screen',
  uvAs: 'color',
  colorBy: 'triangle',
  depthBits: 32,
  compareAs: 'pipeline',
};
const VOLUME = { left: -2, right: 2, bottom: -1, top: 1, near: 0.5, far: 9 };

test('a link with every parameter means what it always has, and is written the same', () => {
  const { source, settings, warnings } = readLink(FULL);
  expect(warnings).toEqual([]);
  expect(source).toEqual({ scene: 'floor' });
  expect(settings).toEqual({
    left: { ...SIDE, view: 'depth', depthAs: 'step', depthBits: 16, range: [0.001, 2] },
    right: {
      ...SIDE,
      view: 'triangle',
      wireframe: 'overlay',
      uvAs: 'chequer',
      colorBy: 'cluster',
      compareAs: 'difference',
    },
    divider: 0.25,
    samples: 1,
    lineWidth: 3,
    pointSize: 5,
    twoSided: false,
    anisotropic: true,
    pose: { eye: [1, 2, 3], gaze: [0, 0, -2], up: [0, 1, 0], pivotDistance: 7 },
    lens: { projection: { kind: 'orthographic', ...VOLUME }, aspect: 2, automaticPlanes: true },
    pin: { x: 10, y: 20, width: 640, height: 320 },
  });
  expect(writeLink(source, settings)).toBe(FULL);
});

test('what a link leaves out means what it always has', () => {
  expect(readLink('?model=a.glb&mode=benchmark&later=1')).toEqual({
    source: { model: 'a.glb' },
    settings: {
      left: { ...SIDE, view: 'shaded' },
      divider: 0.5,
      samples: 4,
      lineWidth: 1,
      pointSize: 2,
      twoSided: true,
      anisotropic: false,
    },
    benchmark: true,
    warnings: [],
  });
});

test.each([
  ['perspective,1,0.5,Infinity', { fovY: 1, near: 0.5, far: Infinity }],
  ['frustum,-2,2,-1,1,0.5,9', VOLUME],
  ['oblique,-2,2,-1,1,0.5,9,-3,1,2,-4', { ...VOLUME, planeZ: -3, direction: [1, 2, -4] }],
  ['reference-point,-2,2,-1,1,0.5,9,-3,1,2,4', { ...VOLUME, planeZ: -3, point: [1, 2, 4] }],
  [
    'matrix,1,0,0,0,0,2,0,0,0,0,3,0,4,0,0,1',
    { matrix: [1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 3, 0, 4, 0, 0, 1] },
  ],
])('the projection %s is read and written', (text, fields) => {
  const query = `?scene=floor&view=uv&projection=${text}`;
  const { source, settings } = readLink(query);
  expect(settings.lens?.projection).toEqual({ kind: text.split(',')[0], ...fields });
  expect(writeLink(source, settings)).toBe(query);
});

test('any model address and any eye come back exactly', () => {
  const eyes = fc.array(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
    { minLength: 3, maxLength: 3 },
  );
  const property = fc.property(fc.string({ minLength: 1, unit: 'grapheme' }), eyes, (name, eye) => {
    const source = { model: `https://example.org/a%2Fb?c=1&d=${name}` };
    const settings = {
      ...DEFAULT_SETTINGS,
      pose: { eye, gaze: [0, 0, -1], up: [0, 1, 0], pivotDistance: 1 },
    };
    expect(readLink(writeLink(source, settings))).toMatchObject({ source, settings });
  });
  fc.assert(property);
});

test('a scene opens in its own views unless the link names one', () => {
  expect(readLink('?scene=floor').settings.right?.view).toBe('affine');
  expect(readLink('?scene=floor&view=shaded').settings.right).toBeUndefined();
});

test('a link for dropped files holds the views and no camera', () => {
  expect(writeLink(undefined, readLink(FULL).settings)).not.toMatch(
    /scene|camera|projection|pixel/,
  );
});

test.each([
  ...[...new URLSearchParams(FULL).keys(), 'mode'].flatMap((name) => [
    [name, 'constructor'],
    [name, 'NaN'],
    [name, ' '],
  ]),
  ['range', '2,1'],
  ['range', '1,1.00000001'],
  ['range', ',1'],
  ['divider', '1.5'],
  ['lineWidth', '0'],
  ['aspect', '-1'],
  ['camera', '1,2,3'],
  ['camera', '0,0,0,0,1,0,0,2,0,1'],
  ['camera', '0,0,0,0,0,0,0,1,0,1'],
  ['camera', '0,0,0,0,0,1,0,1,0,0'],
  ['projection', 'perspective,1,0,9'],
  ['projection', 'perspective,1,,9'],
  ['projection', 'frustum,-2,2'],
  ['pixel', '640,0,640,320'],
  ['pixel', '0.5,0,640,320'],
  ['pixel', '-1,0,640,320'],
])('%s=%s is left out with a message, and the rest stays', (name, value) => {
  const [damaged, without] = [new URLSearchParams(FULL), new URLSearchParams(FULL)];
  damaged.set(name, value);
  without.delete(name);
  const warnings = [expect.stringContaining(`${name} “${value}”`)];
  expect(readLink(`${damaged}`)).toEqual({ ...readLink(`${without}`), warnings });
});

test('a pinned pixel keeps its line of sight in another frame', () => {
  const pin = { x: 70, y: 10, width: 100, height: 50 };
  expect(pinnedPixel(pin, pin)).toEqual({ x: 70, y: 10 });
  expect(pinnedPixel(pin, { width: 200, height: 50 })).toEqual({ x: 120, y: 10 });
  expect(pinnedPixel(pin, { width: 300, height: 150 })).toEqual({ x: 211, y: 31 });
  expect(pinnedPixel(pin, { width: 10, height: 50 })).toEqual({ x: 9, y: 10 });
});

test('the up axis, the grid and the hidden parts are read and written', () => {
  const query = '?model=a.glb&view=shaded&grid=true&up=-z&hiddenMeshes=0-2,7&hiddenMaterials=4';
  const { source, settings } = readLink(query);
  const hidden = { meshes: [0, 1, 2, 7], materials: [4] };
  expect(settings).toMatchObject({ grid: true, up: '-z', hidden });
  expect(writeLink(source, settings)).toBe(query);
  expect(writeLink(undefined, settings)).toBe('?view=shaded&grid=true');
});

test('a link that the page wrote without an up axis has y up, and a bare one the model’s own', () => {
  expect(readLink('?model=a.stl&view=shaded').settings.up).toBe('y');
  expect(readLink('?model=a.stl&camera=1,2,3,0,0,-2,0,1,0,7').settings.up).toBe('y');
  expect(readLink('?model=a.stl').settings.up).toBeUndefined();
});

test('the light is read and written', () => {
  const query =
    '?model=a.glb&view=shaded&lighting=physical&environment=https://example.org/a.hdr%3Fb%3D1' +
    '&toneMapping=aces&exposure=0.5&environmentRotation=-90&environmentIntensity=2&backdrop=true';
  const { source, settings, environment } = readLink(query);
  expect(environment).toBe('https://example.org/a.hdr?b=1');
  expect(settings.light).toEqual({
    toneMapping: 'aces',
    exposure: 0.5,
    environmentRotation: -90,
    environmentIntensity: 2,
    backdrop: true,
  });
  expect(writeLink(source, settings, environment)).toBe(query);
});

test('a link with a camera that names no lighting keeps the light at the eye', () => {
  const lighting = (rest: string) => readLink(`?model=a.glb${rest}`).settings.lighting;
  const camera = '&camera=1,2,3,0,0,-2,0,1,0,7';
  expect(lighting('&view=shaded')).toBeUndefined();
  expect(lighting(camera)).toBe('eye');
  expect(lighting(`${camera}&lighting=physical`)).toBe('physical');
  expect(lighting(`${camera}&environment=a.hdr`)).toBe('physical');
  expect(lighting('&environment=a.hdr&lighting=eye')).toBe('eye');
});

test('any hidden meshes come back, in rising order', () => {
  const property = fc.property(fc.array(fc.nat(40), { minLength: 1 }), (meshes) => {
    const settings = { ...DEFAULT_SETTINGS, hidden: { meshes, materials: [] } };
    expect(readLink(writeLink({ model: 'a' }, settings)).settings.hidden).toEqual({
      meshes: [...new Set(meshes)].sort((a, b) => a - b),
      materials: [],
    });
  });
  fc.assert(property);
});

test.each([
  ...['-1', '1.5', '3-1', '2,1', '0-5,5', '1,', '0-99999999999', 'x'].map((v) => [
    'hiddenMeshes',
    v,
  ]),
  ['hiddenMaterials', 'NaN'],
  ['up', 'constructor'],
  ['grid', '2'],
  ['lighting', 'constructor'],
  ['toneMapping', 'filmic'],
  ['exposure', '-1'],
  ['environmentRotation', 'NaN'],
  ['environmentIntensity', '1e99'],
  ['backdrop', '1'],
])('%s=%s is left out with a message', (name, value) => {
  const warnings = [expect.stringContaining(`${name} “${value}”`)];
  expect(readLink(`?${name}=${value}`)).toEqual({ ...readLink(''), warnings });
});
