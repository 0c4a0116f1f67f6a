; "Gear Studio.exe": a name and an icon for shortcuts and for "Open with". It only starts the bundled Python.
Unicode true
RequestExecutionLevel user
SilentInstall silent
Icon "${ICON}"
OutFile "${PROGRAM}/Gear Studio.exe"
VIProductVersion "${VERSION}.0"
VIAddVersionKey FileDescription "Gear Studio"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright ""
!include FileFunc.nsh

Section
  ${GetParameters} $0
  ; Not Exec, which hands on standard streams that the child cannot use.
  ExecShell "open" "$EXEDIR\python\pythonw.exe" "-m gearstudio $0"
SectionEnd
