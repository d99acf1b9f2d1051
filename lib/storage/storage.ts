export interface StoredFile {
  bytes: Buffer;
  /** How the store says that it is encrypted. */
  encryption: string;
}

/** Keys are paths made of ids, never of users' text. */
export interface Storage {
  /** Returns false, and changes nothing, if the key is taken. */
  putOnce(key: string, bytes: Buffer, contentType: string): Promise<boolean>;
  get(key: string): Promise<StoredFile | undefined>;
}
