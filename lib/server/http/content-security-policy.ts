/** Scripts run only with this response's nonce, or when loaded by one that has it. */
export function contentSecurityPolicy(nonce: string, { dev }: { dev: boolean }): string {
  // React's development build rebuilds server stack traces with eval. The production build never does.
  const devOnly = dev ? " 'unsafe-eval'" : "";
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}' 'strict-dynamic'${devOnly}`,
    // Menus and dialogs are placed with style attributes, which cannot carry a nonce.
    "style-src 'self' 'unsafe-inline'",
    "worker-src 'self'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}
