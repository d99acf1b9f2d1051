import type { ReactNode } from "react";

export default function PageSkeleton(): ReactNode {
  return (
    <div role="status" aria-label="Loading" className="grid gap-6 motion-safe:animate-pulse">
      <div className="h-9 w-44 rounded-md bg-line" />
      <div className="grid gap-5 rounded-xl border bg-surface p-5">
        {["w-full", "w-11/12", "w-full", "w-3/4", "w-5/6"].map((width, row) => (
          <div key={row} className={`h-4 rounded bg-sunken ${width}`} />
        ))}
      </div>
    </div>
  );
}
