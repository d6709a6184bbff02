/** Whether the admin came here from an agent's request, and so wants to get back to it. */
export function isApproval(next: string | null): boolean {
  return next?.startsWith(`${import.meta.env.BASE_URL}consent/`) ?? false;
}
