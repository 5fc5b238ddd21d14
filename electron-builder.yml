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
files:
  - dist/**
  - LICENSE
  # The audio library ships a binary for every platform; only the target's is kept.
  - '!**/node-web-audio-api.!(${platform}-${arch}*).node'
asarUnpack:
  - '**/*.node'
  - dist/node/**

fileAssociations:
  - { ext: wav, name: WAV audio, mimeType: audio/x-wav, role: Editor, rank: Alternate }
  - { ext: bwf, name: Broadcast WAV audio, mimeType: audio/x-wav, role: Editor, rank: Alternate }

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  grantFileProtocolExtraPrivileges: false

linux:
  target: [AppImage, deb, tar.gz]
  executableName: cuewright-app
  category: AudioVideo;Audio;AudioVideoEditing
  maintainer: The Cuewright developers
  synopsis: WAV editor for markers and metadata
  extraResources:
    - { from: build/package/cuewright, to: bin/cuewright }
deb:
  depends: ['libgtk-3-0', 'libnss3', 'libgbm1', 'libxss1', 'libxtst6', 'libasound2']
  afterInstall: build/package/after-install.sh
  afterRemove: build/package/after-remove.sh

win:
  target: nsis
  extraResources:
    - { from: build/package/cuewright.cmd, to: bin/cuewright.cmd }
nsis:
  oneClick: false
  perMachine: true
  include: build/package/path.nsh

mac:
  target: dmg
  category: public.app-category.music
  extraResources:
    - { from: build/package/cuewright, to: bin/cuewright }
