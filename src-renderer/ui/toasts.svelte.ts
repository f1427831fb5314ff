import { isCancellation, messageOf } from '../host/CallError.js';

export interface Toast {
  id: number;
  message: string;
  failed: boolean;
  undo?: () => unknown;
}

const mostShown = 3;

class Toasts {
  shown = $state.raw<Toast[]>([]);
  #nextId = 0;

  show(message: string, undo?: () => unknown): void {
    const id = this.#add({ message, failed: false, undo });
    setTimeout(() => this.dismiss(id), undo ? 8000 : 3500);
  }

  /** Runs a short action. If it fails, says why until dismissed and resolves to undefined. */
  async attempt<Result>(action: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await action();
    } catch (error) {
      if (!isCancellation(error)) this.#add({ message: messageOf(error), failed: true });
      return undefined;
    }
  }

  dismiss(id: number): void {
    this.shown = this.shown.filter((toast) => toast.id !== id);
  }

  #add(toast: Omit<Toast, 'id'>): number {
    const id = this.#nextId++;
    const others = this.shown.filter(({ message }) => message !== toast.message);
    this.shown = [...others, { ...toast, id }].slice(-mostShown);
    return id;
  }
}

export const toasts = new Toasts();
