@echo off
rem Runs Crosstalk on Windows from a checkout, building it first when it is stale, or from a release archive.
rem
rem   CROSSTALK_MEMORY        the heap (default 4g)
rem   CROSSTALK_CLASSPATH     further jars for java, such as an object store's connector
rem   CROSSTALK_JAVA_OPTIONS  further options for java
rem
rem Paths stay in quotes and out of blocks, since they may hold ampersands and brackets.
setlocal EnableExtensions DisableDelayedExpansion

rem WindowsMain splits these itself, as java.exe would change them.
set CROSSTALK_ARGUMENTS=%*
call :locate

set "ct_java=java"
if not defined JAVA_HOME goto version
set "ct_java=%JAVA_HOME:"=%\bin\java.exe"

rem Spark needs Java 17, and a class that Java 26 removed. -fullversion answers without starting a JVM.
:version
"%ct_java%" -fullversion >nul 2>&1
if errorlevel 1 goto no_java
set "ct_version=17"
for /f "tokens=4" %%v in ('call "%%ct_java%%" -fullversion 2^>^&1') do set "ct_version=%%~v"
for /f "delims=.+-" %%v in ("%ct_version%") do set "ct_feature=%%v"
if %ct_feature% LSS 17 goto wrong_java
if %ct_feature% GTR 25 goto wrong_java

set "ct_path=%ct_home%lib\*"
if not exist "%ct_home%pom.xml" goto run
set "ct_built=%ct_home%jobs\target"
set "ct_path=%ct_built%\crosstalk-jobs.jar;%ct_built%\lib\*"
"%ct_java%" -cp "%ct_built%\crosstalk-jobs.jar" crosstalk.cli.Checkout "%ct_home%." "%ct_built%\lib\built" >nul 2>&1
if not errorlevel 1 goto run

call mvn --version >nul 2>&1 <nul
if errorlevel 1 goto no_maven
>&2 echo Building Crosstalk; the first time, Maven downloads Spark.
if not exist "%ct_built%" mkdir "%ct_built%"
rem One build at a time, as no second one can open the log.
call :build >"%ct_built%\build.log" 2>&1 <nul
if not exist "%ct_built%\lib\built" goto not_built

:run
if not defined CROSSTALK_MEMORY set "CROSSTALK_MEMORY=4g"
if defined CROSSTALK_CLASSPATH set "ct_path=%ct_path%;%CROSSTALK_CLASSPATH%"
if defined HADOOP_CONF_DIR set "ct_path=%ct_path%;%HADOOP_CONF_DIR%"
set "ct_cluster=%ct_home%crosstalk-cluster.jar"
if exist "%ct_home%pom.xml" set "ct_cluster=%ct_built%\crosstalk-cluster.jar"

rem Crosstalk prints UTF-8. The console gets its own code page back afterwards.
set "ct_page="
for /f "tokens=2 delims=:." %%p in ('chcp 2^>nul') do set "ct_page=%%p"
if defined ct_page chcp 65001 >nul 2>&1 <nul
"%ct_java%" "@%ct_home%config\jvm.options" -Xmx%CROSSTALK_MEMORY% -XX:+UseParallelGC -XX:InitialRAMPercentage=10 "-Dcrosstalk.jar=%ct_cluster%" %CROSSTALK_JAVA_OPTIONS% -cp "%ct_path%" crosstalk.cli.WindowsMain
set "ct_status=%errorlevel%"
if defined ct_page chcp %ct_page% >nul 2>&1 <nul
exit /b %ct_status%

rem Outside a subroutine, cmd.exe gives the wrong folder for a script that it found by a quoted name.
:locate
set "ct_home=%~dp0"
exit /b 0

:build
if exist "%ct_built%\lib" rmdir /s /q "%ct_built%\lib"
pushd "%ct_home%"
call mvn -B -Dquick -Dmaven.test.skip=true -Plib package
if not errorlevel 1 echo built>"%ct_built%\lib\built"
popd
exit /b 0

:no_java
>&2 echo Java was not found as "%ct_java%".
goto remedy

:wrong_java
>&2 echo Crosstalk needs Java 17 to 25, as its Spark starts on no other, and "%ct_java%" is Java %ct_version%.

:remedy
>&2 echo Install a JDK of version 17, 21 or 25, such as Temurin from adoptium.net, and set JAVA_HOME to its folder.
exit /b 2

:no_maven
>&2 echo Crosstalk needs building, and Maven was not found.
>&2 echo Install Maven 3.8 or later, or use a release archive.
exit /b 2

:not_built
>&2 echo The build failed; its log is "%ct_built%\build.log".
exit /b 1
