appId: app.shallot.desktop
copyright: Copyright © 2026 The Shallot authors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
icon: resources/icon.png
publish: null
# Nothing is native, so there is nothing to rebuild.
npmRebuild: false
# Threads import ES modules and WebAssembly by path, which Electron 25, the test runtime, cannot do inside an archive.
asar: false

files:
  - out
  - resources
  - '!**/node_modules/sql.js/dist/!(sql-wasm.js|sql-wasm.wasm)'
  - '!**/*.map'
extraResources:
  - LICENSE
  - { from: out/THIRD-PARTY-NOTICES.md, to: THIRD-PARTY-NOTICES.md }

# So that nothing can use the executable to run code of its own.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: shallot
    name: Shallot project
    description: Shallot project
    mimeType: application/x-shallot
    role: Editor

linux:
  target: [AppImage, tar.gz]
  category: Graphics;Science;Geography
  synopsis: Letters print maps
  # The name `shallot` is the command line's.
  executableName: shallot-desktop
  syncDesktopName: true
  maintainer: The Shallot authors
appImage:
  # Left to itself, electron-builder writes --no-sandbox into the menu entry.
  executableArgs: []
mac:
  target: dmg
  category: public.app-category.graphics-design
win:
  target: nsis
nsis:
  # The installer registers a file type only for all users.
  perMachine: true
  oneClick: false
  allowToChangeInstallationDirectory: true
