/** Loads a whole new page, so that nothing typed or cached for one organization is carried into another. */
export function startAfresh(path = "/"): void {
  location.assign(path);
}
