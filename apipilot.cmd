@echo off
rem Starts APIPilot Workbench from this checkout, first building whatever is missing or stale.
rem JAVA_HOME chooses the JDK; JAVA_OPTS adds JVM options, such as -Xmx2g.
setlocal
set "ROOT=%~dp0"
set "OUT=%ROOT%target\quick"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (if not exist "%JAVA%" goto nojava) else (where /q java || goto nojava)

if not exist "%OUT%\built" goto build
if not exist "%OUT%\apipilot.jar" goto build
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:ROOT; $built = (Get-Item target/quick/built).LastWriteTime; if (@(Get-Item pom.xml) + @(Get-ChildItem -Recurse src/main, fxml, styles, sample-specs) | Where-Object LastWriteTime -gt $built) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
where /q mvn || goto nomaven
>&2 echo Building APIPilot Workbench (the first time, Maven downloads its libraries)...
if exist "%OUT%" rmdir /s /q "%OUT%"
call mvn -B -q -f "%ROOT%pom.xml" -Dquick -Dmaven.test.skip=true package >&2
if errorlevel 1 goto failed
rem A class-data archive shortens the start. Without one the program still runs.
setlocal
set "APIPILOT_HOME=%OUT%\training"
"%JAVA%" "-XX:ArchiveClassesAtExit=%OUT%\classes.jsa" -jar "%OUT%\apipilot.jar" run --demo --llm off --max-requests 200 --max-time 30s >nul 2>&1
endlocal
>"%OUT%\built" echo built

:run
"%JAVA%" "@%ROOT%packaging\jvm.options" "-XX:SharedArchiveFile=%OUT%\classes.jsa" %JAVA_OPTS% -jar "%OUT%\apipilot.jar" %*
exit /b %ERRORLEVEL%

:nojava
>&2 echo apipilot: cannot find Java: install a JDK 17 or later, or set JAVA_HOME
exit /b 2

:nomaven
>&2 echo apipilot: the build needs Maven: install it, or put mvn on the PATH
exit /b 2

:failed
>&2 echo apipilot: the build failed: see the lines above
exit /b 2
