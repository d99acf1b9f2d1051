import type { ReactNode } from "react";

interface CardProps {
  title?: string;
  description?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Card({ title, description, actions, children }: CardProps): ReactNode {
  return (
    <section className="@container grid grid-cols-1 content-start gap-4 rounded-xl border bg-surface p-4 sm:p-5">
      {title && (
        <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
          <div className="min-w-0 flex-1 basis-32">
            <h2 className="text-base font-semibold">{title}</h2>
            {description && <p className="mt-0.5 text-muted">{description}</p>}
          </div>
          {actions}
        </div>
      )}
      {children}
    </section>
  );
}

/** Fields side by side where there is room. */
export function FieldColumns({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid grid-cols-1 items-start gap-4 @md:grid-cols-2">{children}</div>;
}

export function FactList({ facts }: { facts: [name: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className="grid grid-cols-1 gap-2">
      {facts
        .filter(([, value]) => Boolean(value))
        .map(([name, value]) => (
          <div key={name} className="flex justify-between gap-6">
            <dt className="max-w-1/2 shrink-0 text-muted">{name}</dt>
            <dd className="min-w-0 text-end">{value}</dd>
          </div>
        ))}
    </dl>
  );
}
