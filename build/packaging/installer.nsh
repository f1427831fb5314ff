; Offers the app under "Open with" for graph files. An extension's default value, which names its default program, is left alone.

!define FRAG_CLASS "FRAGDesktop.Graph"

!macro fragEachExtension ACTION
  !insertmacro ${ACTION} "ttl"
  !insertmacro ${ACTION} "nt"
  !insertmacro ${ACTION} "nq"
  !insertmacro ${ACTION} "trig"
  !insertmacro ${ACTION} "rdf"
  !insertmacro ${ACTION} "jsonld"
  !insertmacro ${ACTION} "graphml"
  !insertmacro ${ACTION} "gexf"
!macroend

!macro fragOffer EXTENSION
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${EXTENSION}\OpenWithProgids" "${FRAG_CLASS}" ""
!macroend

!macro fragWithdraw EXTENSION
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${EXTENSION}\OpenWithProgids" "${FRAG_CLASS}"
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\${FRAG_CLASS}" "" "Knowledge graph"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${FRAG_CLASS}\DefaultIcon" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}",0'
  WriteRegStr SHELL_CONTEXT "Software\Classes\${FRAG_CLASS}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro fragEachExtension fragOffer
!macroend

!macro customUnInstall
  !insertmacro fragEachExtension fragWithdraw
  DeleteRegKey SHELL_CONTEXT "Software\Classes\${FRAG_CLASS}"
!macroend
