@echo off
rem Runs the packaged command. JAVA_HOME chooses the JVM, and JAVA_OPTS adds options to it.
setlocal DisableDelayedExpansion

set "LSMS_COMMAND=%~0"
set "LSMS_JAVA=java.exe"
if not defined JAVA_HOME goto chosen
set "LSMS_JAVA=%JAVA_HOME:"=%\bin\java.exe"
:chosen
"%LSMS_JAVA%" -fullversion >nul 2>&1 <nul
if errorlevel 1 goto noJava
set "LSMS_JAR=%~dp0..\lib\lsms-examples-${project.version}.jar"

rem Windows cannot delete a library that is in use, so those that OR-Tools unpacks at each start
rem would pile up. They are unpacked once instead, and find each other on the path.
set "LSMS_CACHE=%LOCALAPPDATA%"
if not defined LSMS_CACHE set "LSMS_CACHE=%TEMP%"
set "LSMS_NATIVES=%LSMS_CACHE%\lsms\natives-${project.version}"
if not exist "%LSMS_NATIVES%\jniortools.dll" "%LSMS_JAVA%" -cp "%LSMS_JAR%" io.github.lsms.app.cli.UnpackNatives "%LSMS_NATIVES%" >nul 2>&1 <nul
set "PATH=%LSMS_NATIVES%;%PATH%"

rem Java loses the letters of an argument that are outside the code page, but not those of a variable.
set LSMS_ARGUMENTS=%*


"%LSMS_JAVA%" -XX:+UseSerialGC -XX:-UsePerfData -XX:+DisplayVMOutputToStderr -Xlog:disable "-Djava.library.path=%LSMS_NATIVES%" --enable-native-access=ALL-UNNAMED -Djava.awt.headless=true %JAVA_OPTS% -jar "%LSMS_JAR%" %*
exit /b %ERRORLEVEL%

:noJava
echo error: no java found; install Java 17 or newer, or set JAVA_HOME 1>&2
exit /b 1
