import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';
import { FLOORS, floors } from './build/floors.js';

const NODE = { regex: '^node:', message: 'This layer runs without Node.' };
const ELECTRON = { regex: '^electron$', message: 'This layer runs without Electron.' };
const MAIN_LAYER = { regex: '(^|/)electron/', message: 'Only the main process may import electron/.' };
const RENDERER_LAYER = { regex: '(^|/)renderer/|^(vue|pinia)$', message: 'Only the renderer may import the window.' };
const BYTE_PARSING = {
  regex: '^@shared/(base/layout|riff/(walk|probe)|document/(read|save/))',
  allowTypeImports: true,
  message: 'The renderer parses no bytes: ask the main process.',
};
const WRITING = {
  regex: '^node:fs(/promises)?$',
  importNamePattern:
    '^(default$|(append|write|copy)File|createWriteStream|(cp|link|mkdir|rename|rm|rmdir|truncate|unlink)(Sync)?$)',
  message: 'Only electron/files/ changes the disk, so that no rule of saving can be left out.',
};

function layer(files, patterns) {
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['dist', 'release', 'test-results', '.cache']),
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/essential'],
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    // The compiler checks names. Text from files is only ever text.
    rules: {
      'no-undef': 'off',
      'no-useless-assignment': 'off',
      'vue/no-v-html': 'error',
      'vue/no-mutating-props': ['error', { shallowOnly: true }],
    },
  },
  {
    files: ['{shared,electron,renderer,build}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{shared,electron,renderer}/**/*.{ts,vue}'],
    plugins: { cuewright: { rules: { floors } } },
    // Only so that ESLint's cache notices a change to them.
    settings: { FLOORS },
    rules: { 'cuewright/floors': 'error' },
  },
  layer(['shared/**/*.ts'], [NODE, ELECTRON, MAIN_LAYER, RENDERER_LAYER]),
  layer(['renderer/**/*.{ts,vue}'], [NODE, ELECTRON, MAIN_LAYER, BYTE_PARSING]),
  layer(['electron/**/*.ts'], [RENDERER_LAYER, WRITING]),
  layer(['electron/{cli,engine}/**/*.ts', 'electron/**/*.worker.ts'], [ELECTRON, RENDERER_LAYER, WRITING]),
  layer(['electron/files/**/*.ts'], [ELECTRON, RENDERER_LAYER]),
);
