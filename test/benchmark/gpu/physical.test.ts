import { sphere } from 'primitive-geometry';
import { expect, it } from 'vitest';
import { createStandardContender } from '../../../src/benchmark/command/browser/three/standard.ts';
import { createRastrumContender } from '../../../src/benchmark/rastrum-contender.ts';
import { checkPictures } from '../../../src/benchmark/run-workload.ts';
import type { CreateContender, Workload } from '../../../src/benchmark/types.ts';
import { benchmarkMaterial, lookAt } from '../../../src/benchmark/workloads/common.ts';
import { device } from '../../support/device.ts';

/** Red grows towards +x, green towards +y and blue towards +z, so any turn or flip shows. */
function gradient(width = 64, height = 32) {
  const pixels = Array.from({ length: width * height }, (_, i) => {
    const around = 2 * Math.PI * (((i % width) + 0.5) / width - 0.5);
    const down = (Math.PI * (Math.floor(i / width) + 0.5)) / height;
    const [x, z] = [Math.cos(around), Math.sin(around)].map((each) => each * Math.sin(down));
    return [x, Math.cos(down), z].map((each) => 1.2 + each);
  });
  return { width, height, data: Float32Array.from(pixels.flat()) };
}

async function pictureOf(create: CreateContender, workload: Workload) {
  const contender = await create(device, workload);
  contender.draw(workload.cameraAt(0));
  return contender.readPicture().finally(() => contender.destroy());
}

it('gives three.js our environment and material, and notices another lighting', async () => {
  const { positions, normals, uvs, cells } = sphere({ radius: 1 });
  const workload: Workload = {
    name: 'ball',
    width: 128,
    height: 128,
    scene: {
      meshes: [{ positions, normals, uvs, indices: Uint16Array.from(cells), material: 0 }],
      materials: [{ ...benchmarkMaterial(), unlit: false, metallic: 0.5, roughness: 0.4 }],
    },
    environment: gradient(),
    cameraAt: () => lookAt([1, 1, 2.5], [0, 0, 0], 1, 5),
  };
  const theirs = await pictureOf(createStandardContender, workload);
  const check = async (drawn: Workload) =>
    checkPictures(workload, await pictureOf(createRastrumContender, drawn), theirs);
  expect(await check(workload)).toMatchObject({ same: true });
  expect(await check({ ...workload, environment: undefined })).toMatchObject({ same: false });
});
