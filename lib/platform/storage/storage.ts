/** A stream is stored in flat memory, whatever its size. */
export type Content = Uint8Array | AsyncIterable<Uint8Array>;

export interface StoredFile {
  bytes: Buffer;
  /** How the store says that it is encrypted. */
  encryption: string;
}

export interface FileStream {
  size: number;
  chunks: AsyncIterable<Uint8Array>;
}

export interface Download {
  filename: string;
  contentType: string;
}

export interface LinkOptions extends Download {
  /** The life that is wished for. `expiresAt` says what was granted. */
  lifeSeconds: number;
}

export interface SignedLink {
  url: string;
  expiresAt: Date;
}

/**
 * Keys are paths made of ids, never of users' text. A failure that may pass is thrown as an
 * `ArveError` with the code `unavailable`.
 */
export interface Storage {
  /**
   * Returns false, and changes nothing, if the key is taken. A stream may then be left unread. Some S3
   * stores let both of two racing streams through, so give what must never change as bytes.
   */
  putOnce(key: string, content: Content, contentType: string): Promise<boolean>;
  get(key: string): Promise<StoredFile | undefined>;
  /** As `get`, for a file that may be too large to hold in memory. */
  stream(key: string): Promise<FileStream | undefined>;
  /** Only for keys under `reports/`. Deleting what is not there is no error. */
  delete(key: string): Promise<void>;
  /** Lets anyone download the file, for seven days at most and no longer than the signer's credentials last. */
  signedLink(key: string, options: LinkOptions): Promise<SignedLink>;
  /** The file behind a signed link, from a store that has no server of its own. */
  followLink?(url: URL): Promise<Download & FileStream>;
}
