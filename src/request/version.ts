import packageJson from '../../package.json' with { type: 'json' };

export const VERSION: string = packageJson.version;

/** Put here when the Worker is bundled: a digest of its code. */
declare const BUILD_DIGEST: string | undefined;

export const BUILD: string = typeof BUILD_DIGEST === 'undefined' ? VERSION : BUILD_DIGEST;
