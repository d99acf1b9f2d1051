import { request, unreachable } from "../api";

/** Arve always sends the name in plain ASCII, and whole as well where that differs. */
function filenameOf({ headers }: Response): string {
  const header = headers.get("content-disposition") ?? "";
  const whole = /filename\*=UTF-8''([^;]+)/i.exec(header)?.[1];
  return whole ? decodeURIComponent(whole) : (/filename="?([^";]+)/.exec(header)?.[1] ?? "download");
}

/** Saves a file only once all of it has come, so a broken transfer never leaves one that looks whole. */
export async function download(
  path: string,
  onProgress: (bytes: number) => void,
  body?: unknown,
): Promise<void> {
  const response = await request(body === undefined ? "GET" : "POST", path, body);
  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      onProgress((received += chunk.length));
      stream.enqueue(chunk);
    },
  });
  const file = await new Response(response.body?.pipeThrough(counter), { headers: response.headers })
    .blob()
    .catch((cause: unknown) => Promise.reject(unreachable(cause)));

  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: filenameOf(response) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
