"use client";

export { PageFailure as default } from "@/components/shell/error-pages";
