<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.ripen</groupId>
    <artifactId>ripen</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ripen-scenario</artifactId>
  <description>Runs, predicts and tunes scenarios from Java</description>

  <properties>
    <undocumented>false</undocumented>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ripen</groupId>
      <artifactId>ripen-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
