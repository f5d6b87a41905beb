<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>zip</id>
  <formats>
    <format>zip</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/lsms</directory>
      <outputDirectory/>
      <includes>
        <include>bin/lsms.cmd</include>
        <include>lib/*</include>
        <include>samples/*</include>
                <include>docs/*</include>
        <include>README.md</include>
        <include>LICENSE</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>src/command/lsms</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
  </files>
</assembly>
