<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.pgfn</groupId>
    <artifactId>pgfn</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>reports</artifactId>
  <packaging>pom</packaging>
  <name>pgfn reference reports</name>
  <description>Uses the plugin as an outsider would.</description>

  <profiles>
    <profile>
      <id>report</id>
      <build>
        <plugins>
          <plugin>
            <groupId>dev.pgfn</groupId>
            <artifactId>pgfn-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>install</phase>
                <goals>
                  <goal>report</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
