import { defineConfig } from 'vite';
import { sourcePlugins } from './.tools/source-plugins.ts';

export default defineConfig({ plugins: sourcePlugins() });
