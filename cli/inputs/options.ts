/** The flags of `skerry index` that say how to read its inputs. This file is loaded at start-up, so it stays light. */
import type { Command } from 'commander';

export interface InputOptions {
  readonly idField?: string;
}

export const addInputOptions = (command: Command): Command =>
  command.option('--id-field <field>', "the field that holds each document's id");
