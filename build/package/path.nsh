; Puts the command line on the PATH. PowerShell edits it, because NSIS would cut a long PATH short.
!macro editPath expression
  System::Call 'Kernel32::SetEnvironmentVariable(t "CUEWRIGHT_BIN", t "$INSTDIR\resources\bin")'
  nsExec::Exec `powershell -NoProfile -Command "$$key = 'HKLM:\SYSTEM\CurrentControlSet\Control\Session Manager\Environment'; $$others = @((Get-Item $$key).GetValue('Path', '', 'DoNotExpandEnvironmentNames') -split ';' | Where-Object { $$_ -and $$_ -ne $$env:CUEWRIGHT_BIN }); Set-ItemProperty $$key Path ((${expression}) -join ';') -Type ExpandString"`
  Pop $0
  SendMessage 0xFFFF 0x001A 0 "STR:Environment" /TIMEOUT=2000
!macroend

!macro customInstall
  !insertmacro editPath "$$others + $$env:CUEWRIGHT_BIN"
!macroend

!macro customUnInstall
  !insertmacro editPath "$$others"
!macroend
