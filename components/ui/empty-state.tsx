import type { ReactNode } from "react";

interface EmptyStateProps {
  icon: ReactNode;
  title: string;
  description: ReactNode;
  /** What to do about it. */
  children?: ReactNode;
}

export function EmptyState({ icon, title, description, children }: EmptyStateProps): ReactNode {
  return (
    <div className="flex flex-col items-center rounded-xl border bg-surface px-6 py-14 text-center">
      <div className="mb-4 rounded-full bg-sunken p-3 text-muted [&_svg]:size-5">{icon}</div>
      <h2 className="text-base font-semibold">{title}</h2>
      <p className="mt-1 max-w-sm text-muted">{description}</p>
      {children && <div className="mt-5 flex flex-wrap justify-center gap-2">{children}</div>}
    </div>
  );
}
