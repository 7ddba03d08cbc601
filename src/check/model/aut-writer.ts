import { ByteWriter, joinText } from '../../formats/byte-writer.js';
import { dataOfModel, type Model, type ModelData } from './model.js';

const [OPEN, CLOSE, COMMA, LF] = [40, 41, 44, 10];

/** The text of an `.aut` file. Its states are numbered from 0 without gaps, in the order of the model's numbers. */
export function formatModel(model: Model): string {
  return joinText(modelChunks(dataOfModel(model)));
}

export function* modelChunks({
  size,
  initial,
  offsets,
  targets,
  labelIndices,
  labels,
}: ModelData): Generator<Uint8Array> {
  const writer = new ByteWriter();
  const encoder = new TextEncoder();
  const quoted = labels.map((label) => encoder.encode(`"${label}",`));
  writer.text(`des (${initial},${targets.length},${size})\n`);
  for (let state = 0; state < size; state++) {
    for (let i = offsets[state]; i < offsets[state + 1]; i++) {
      writer.byte(OPEN);
      writer.number(state, COMMA);
      writer.append(quoted[labelIndices[i]]);
      writer.number(targets[i], CLOSE);
      writer.byte(LF);
      if (writer.full) yield writer.take();
    }
  }
  yield writer.take();
}
