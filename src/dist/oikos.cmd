@echo off
rem Starts Oikos. JAVA_HOME chooses the JDK, and OIKOS_JAVA_OPTS adds flags for it.
setlocal
set "JAVA=java"
if not defined JAVA_HOME goto version
rem JAVA_HOME is often set with quotes around it.
set "JAVA_HOME=%JAVA_HOME:"=%"
set "JAVA=%JAVA_HOME%\bin\java"

:version
rem Only a line such as: openjdk full version "17.0.15+6" counts, and not a complaint that there is no Java.
set VERSION=
for /f "tokens=2-4 delims=.+- " %%a in ('call "%JAVA%" -fullversion 2^>^&1') do if "%%a %%b"=="full version" set VERSION=%%c
if not defined VERSION goto nojava
set VERSION=%VERSION:"=%
if %VERSION% LSS 17 goto oldjava

rem A collector that the user has chosen takes the place of ours.
set FLAGS=-XX:+UseSerialGC
set | findstr /i /b "OIKOS_JAVA_OPTS= JDK_JAVA_OPTIONS= JAVA_TOOL_OPTIONS= _JAVA_OPTIONS=" | findstr "+UseSerialGC +UseParallelGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC @ VMOptionsFile" >nul && set "FLAGS="
if %VERSION% GEQ 22 set FLAGS=%FLAGS% --enable-native-access=ALL-UNNAMED
if %VERSION% GEQ 23 set FLAGS=%FLAGS% --sun-misc-unsafe-memory-access=allow

"%JAVA%" "@%~dp0config\jvm.options" %FLAGS% %OIKOS_JAVA_OPTS% -cp "%~dp0lib\*" dev.oikos.cli.Main %*
exit /b %ERRORLEVEL%

:nojava
echo oikos: no Java at "%JAVA%". Install a JDK, 17 or later, or set JAVA_HOME. 1>&2
exit /b 1

:oldjava
echo oikos: Java 17 or later is needed, and "%JAVA%" is older. Install a JDK, or set JAVA_HOME. 1>&2
exit /b 1
