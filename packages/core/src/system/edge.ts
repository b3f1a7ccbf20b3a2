/** Whether the host is workerd or Vercel's edge, where a timer or a `fetch` ends with the request that began it. */
export function isEdgeHost(): boolean {
  const { navigator, EdgeRuntime } = globalThis as { navigator?: { userAgent?: string }; EdgeRuntime?: unknown };
  return navigator?.userAgent === 'Cloudflare-Workers' || typeof EdgeRuntime === 'string';
}
