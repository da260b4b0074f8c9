// Finds the binned triangles that may touch a block.
#include ../../common/audit.wgsl
#include bins.wgsl

/// A place in the lists of the bins that contain a block, from the finest to the coarsest.
struct Cursor {
  /// The rest of the list being walked, and the lists after it. Each is 0 if it is empty.
  lists: vec4u,
  /// For each list, the bit that stands for the block in Node.low.
  bits: vec4u,
  record: u32,
}

fn binHead(level: u32, block: vec2u) -> u32 {
  return atomicLoad(&bins.heads[cellIndex(level, block >> vec2u(level))]);
}

/// Drops the first list if it is empty.
fn skipEmpty(cursor: Cursor) -> Cursor {
  let empty = cursor.lists.x == 0;
  let lists = select(cursor.lists, vec4u(cursor.lists.yzw, 0), empty);
  return Cursor(lists, select(cursor.bits, cursor.bits.yzwx, empty), cursor.record);
}

fn firstCursor(block: vec2u) -> Cursor {
  let levels = FINEST_BIN + BIN_STEP * vec4u(0, 1, 2, 3);
  let x = (vec4u(block.x) >> (levels - 2)) & vec4u(3);
  let y = (vec4u(block.y) >> (levels - 2)) & vec4u(3);
  let lists = vec4u(
    binHead(levels.x, block), binHead(levels.y, block),
    binHead(levels.z, block), binHead(levels.w, block),
  );
  return skipEmpty(skipEmpty(skipEmpty(Cursor(lists, vec4u(0x10000) << (4 * y + x), NONE))));
}

/// Moves to the next triangle that may touch the block and is not wholly behind `farthest`.
fn advance(start: Cursor, block: vec2u, farthest: f32) -> Cursor {
  var cursor = Cursor(start.lists, start.bits, NONE);
  loop {
    if cursor.lists.x != 0 {
      noteVisits(0, 1);
      let node = bins.nodes[cursor.lists.x - 1];
      cursor.lists.x = nextOf(node);
      if (node.low & cursor.bits.x) != 0 {
        let triangle = &records[recordOf(node)];
        let hidden =
          NEAREST && !QUANTIZE && dot(vec3f(vec2f(vec2i(block)), 1), triangle.nearest) < farthest;
        cursor.record = select(recordOf(node), NONE, hidden || isOfOtherBank(triangle.draw));
      }
    }
    continuing {
      cursor = skipEmpty(cursor);
      break if (cursor.record != NONE) | all(cursor.lists == vec4u(0));
    }
  }
  return cursor;
}
