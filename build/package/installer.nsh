; Puts the command line on the PATH. PowerShell edits it, because NSIS would cut a long PATH short.
; A policy may forbid it to read the old value, and it must then stop rather than write a PATH of one folder.
!macro editPath expression
  System::Call 'Kernel32::SetEnvironmentVariable(t "CUEWRIGHT_BIN", t "$INSTDIR\resources\bin")'
  nsExec::Exec `powershell -NoProfile -Command "$$ErrorActionPreference = 'Stop'; $$key = 'HKLM:\SYSTEM\CurrentControlSet\Control\Session Manager\Environment'; $$others = @((Get-Item $$key).GetValue('Path', '', 'DoNotExpandEnvironmentNames') -split ';' | Where-Object { $$_ -and $$_ -ne $$env:CUEWRIGHT_BIN }); if ($$others) { Set-ItemProperty $$key Path ((${expression}) -join ';') -Type ExpandString }"`
  Pop $0
  SendMessage 0xFFFF 0x001A 0 "STR:Environment" /TIMEOUT=2000
!macroend

!define CUEWRIGHT_CLASS "Cuewright.Audio"

; Only an entry under "Open with": the extension's own value, which names its default program, is never touched.
!macro offerFor extension
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${extension}\OpenWithProgids" "${CUEWRIGHT_CLASS}" ""
!macroend

!macro withdrawFrom extension
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${extension}\OpenWithProgids" "${CUEWRIGHT_CLASS}"
!macroend

!macro announceAssociations
  System::Call 'Shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

!macro customInstall
  !insertmacro editPath "$$others + $$env:CUEWRIGHT_BIN"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${CUEWRIGHT_CLASS}" "" "WAV audio"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${CUEWRIGHT_CLASS}\shell\open\command" "" '"$INSTDIR\Cuewright.exe" "%1"'
  !insertmacro offerFor wav
  !insertmacro offerFor bwf
  !insertmacro announceAssociations
!macroend

!macro customUnInstall
  !insertmacro editPath "$$others"
  !insertmacro withdrawFrom wav
  !insertmacro withdrawFrom bwf
  DeleteRegKey SHELL_CONTEXT "Software\Classes\${CUEWRIGHT_CLASS}"
  !insertmacro announceAssociations
!macroend
