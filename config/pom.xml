<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>crosstalk</groupId>
    <artifactId>crosstalk</artifactId>
    <version>0.1.0</version>
  </parent>
  <!-- Checkstyle for all modules. It has a module of its own so that it runs while the others compile. -->
  <artifactId>crosstalk-style</artifactId>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
        <configuration>
          <configLocation>${root}/config/checkstyle.xml</configLocation>
          <sourceDirectories>
            <directory>${root}/common/src/main/java</directory>
            <directory>${root}/common/src/test/java</directory>
            <directory>${root}/datasets/src/main/java</directory>
            <directory>${root}/datasets/src/test/java</directory>
            <directory>${root}/jobs/src/main/java</directory>
            <directory>${root}/jobs/src/test/java</directory>
          </sourceDirectories>
          <consoleOutput>true</consoleOutput>
        </configuration>
        <dependencies>
          <dependency>
            <groupId>com.puppycrawl.tools</groupId>
            <artifactId>checkstyle</artifactId>
            <version>12.3.1</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <phase>validate</phase>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
