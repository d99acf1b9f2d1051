"use client";

import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { useHydrated } from "./use-hydrated";

const VARIANTS = {
  primary: "bg-accent text-on-accent shadow-xs hover:opacity-90",
  secondary: "border border-edge bg-surface shadow-xs hover:bg-sunken",
  quiet: "text-muted hover:bg-sunken hover:text-ink",
  danger: "bg-danger text-on-accent shadow-xs hover:opacity-90",
};

interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  icon?: ReactNode;
}

export type ButtonProps = ComponentProps<"button"> & ButtonLook & { pending?: boolean };

function buttonClasses(
  variant: ButtonLook["variant"] = "secondary",
  hasText: boolean,
  extra?: string,
): string {
  return clsx(
    "inline-flex h-9 shrink-0 items-center justify-center gap-1.5 rounded-md font-medium whitespace-nowrap transition [&_svg]:size-4",
    hasText ? "px-3" : "w-9",
    VARIANTS[variant],
    extra,
  );
}

/** One with only an icon needs an `aria-label`, which is also its tooltip. */
export function Button({
  variant,
  icon,
  pending,
  disabled,
  className,
  children,
  ...button
}: ButtonProps): ReactNode {
  const hydrated = useHydrated();
  return (
    <button
      type="button"
      title={button["aria-label"]}
      aria-busy={pending}
      // A click that came before the page's scripts would be lost.
      disabled={disabled || !hydrated}
      className={buttonClasses(variant, Boolean(children), clsx(disabled && "opacity-45", className))}
      {...button}
    >
      {pending ? <LoaderCircle className="animate-spin" /> : icon}
      {children}
    </button>
  );
}

export function ButtonLink({
  variant,
  icon,
  className,
  children,
  ...link
}: ComponentProps<typeof Link> & ButtonLook): ReactNode {
  return (
    <Link className={buttonClasses(variant, Boolean(children), className)} {...link}>
      {icon}
      {children}
    </Link>
  );
}

/** A plain link to a file, which needs no script. */
export function FileLink({
  href,
  variant,
  children,
}: Pick<ButtonLook, "variant"> & { href: string; children: ReactNode }): ReactNode {
  return (
    <a
      href={href}
      download
      className={buttonClasses(variant, true, "h-auto! py-2 text-center whitespace-normal!")}
    >
      {children}
    </a>
  );
}
