appId: app.cuewright.Cuewright
productName: Cuewright
copyright: Copyright © 2026 The Cuewright developers
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: build/package
icon: renderer/public/icon.png
publish: null

npmRebuild: false
afterPack: build/package/after-pack.js
extraResources:
  - { from: dist/renderer/LICENSES.txt, to: LICENSES.txt }
asarUnpack:
  - '**/*.node'
  - dist/node/**

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  grantFileProtocolExtraPrivileges: false
  # Flipping fuses breaks the signature, without which Apple Silicon starts nothing.
  resetAdHocDarwinSignature: true

# Each system keeps only its own audio binary. `${platform}` would name the machine that builds.
# The code caches are for the Node that built them, and Electron would refuse them.
linux:
  files: [dist/**, '!dist/**/*.cache', LICENSE, '!**/node-web-audio-api.!(linux-${arch}*).node']
  fileAssociations: &associations
    - { ext: wav, name: WAV audio, mimeType: audio/x-wav, role: Editor, rank: Alternate }
    - { ext: bwf, name: Broadcast WAV audio, mimeType: audio/x-wav, role: Editor, rank: Alternate }
  syncDesktopName: true
  target: [AppImage, deb, tar.gz]
  executableName: cuewright-app
  category: AudioVideo;Audio;AudioVideoEditing
  maintainer: The Cuewright developers
  synopsis: WAV editor for markers and metadata
  extraResources:
    - { from: build/package/cuewright, to: bin/cuewright }
appImage:
  # The default turns the sandbox off.
  executableArgs: []
deb:
  depends: ['libgtk-3-0', 'libnss3', 'libgbm1', 'libxss1', 'libxtst6', 'libasound2']
  afterInstall: build/package/after-install.sh
  afterRemove: build/package/after-remove.sh

# The builder's own associations would take .wav over, so installer.nsh makes ours.
win:
  files: [dist/**, '!dist/**/*.cache', LICENSE, '!**/node-web-audio-api.!(win32-${arch}*).node', '!**/@napi-rs/**']
  target: nsis
  extraResources:
    - { from: build/package/cuewright.cmd, to: bin/cuewright.cmd }
nsis:
  oneClick: false
  perMachine: true
  include: build/package/installer.nsh

mac:
  files: [dist/**, '!dist/**/*.cache', LICENSE, '!**/node-web-audio-api.!(darwin-${arch}*).node']
  fileAssociations: *associations
  target: dmg
  category: public.app-category.music
  extraResources:
    - { from: build/package/cuewright, to: bin/cuewright }
