import { DefaultDeserializer, serialize } from "node:v8";

type HostReader = { _readHostObject(): Uint8Array };
const { _readHostObject: readView } = DefaultDeserializer.prototype as unknown as HostReader;

/** Node's own returns views of the whole message, all of which would be copied to a thread with each of them. */
class CopyingDeserializer extends DefaultDeserializer {
  _readHostObject(): Uint8Array {
    const view = readView.call(this);
    return Buffer.isBuffer(view) ? new Uint8Array(view) : view.slice();
  }
}

/** As between threads, so every number keeps every bit, and bytes are not blown up to text. */
export function toBytes(value: unknown): Buffer {
  return serialize(value);
}

export function fromBytes<T>(bytes: Buffer): T {
  const deserializer = new CopyingDeserializer(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}
