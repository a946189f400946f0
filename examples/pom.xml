<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>pgfn-example</artifactId>
  <version>1.0-SNAPSHOT</version>
  <name>pgfn example project</name>
  <description>A project with its own task, method and network.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <pgfn.version>0.1.0-SNAPSHOT</pgfn.version>
    <!-- What mvn pgfn:report runs here unless -Dpgfn.suite names another. -->
    <pgfn.suite>own.yaml</pgfn.suite>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.pgfn</groupId>
      <artifactId>pgfn-core</artifactId>
      <version>${pgfn.version}</version>
    </dependency>
    <dependency>
      <!-- Only for a network of your own. -->
      <groupId>ai.djl</groupId>
      <artifactId>api</artifactId>
      <version>0.36.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.pgfn</groupId>
        <artifactId>pgfn-maven-plugin</artifactId>
        <version>${pgfn.version}</version>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
    </plugins>
  </build>
</project>
