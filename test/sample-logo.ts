export const LOGO_COLOR = "#c81e5a";

export function svg(content = `<rect x="20" y="10" width="60" height="30" fill="${LOGO_COLOR}"/>`) {
  return Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 50">${content}</svg>`);
}
