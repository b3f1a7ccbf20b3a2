<?xml version="1.0" encoding="UTF-8"?>
<Configuration>
  <Appenders>
    <File name="match" fileName="logs/match.log">
      <LevelMatchFilter/>
      <PatternLayout pattern="%p %m%n"/>
    </File>
    <File name="range" fileName="logs/range.log">
      <LevelRangeFilter/>
      <PatternLayout pattern="%p %m%n"/>
    </File>
    <File name="min" fileName="logs/min.log">
      <LevelRangeFilter minLevel="FATAL"/>
      <PatternLayout pattern="%p %m%n"/>
    </File>
    <File name="max" fileName="logs/max.log">
      <LevelRangeFilter maxLevel="INFO"/>
      <PatternLayout pattern="%p %m%n"/>
    </File>
    <File name="deny" fileName="logs/deny.log">
      <DenyAllFilter onMatch="ACCEPT" onMismatch="ACCEPT"/>
      <PatternLayout pattern="%p %m%n"/>
    </File>
    <File name="dynamic" fileName="logs/dynamic.log">
      <DynamicThresholdFilter key="user">
        <KeyValuePair key="ada" value="INFO"/>
      </DynamicThresholdFilter>
      <PatternLayout pattern="%p %m%n"/>
    </File>
  </Appenders>
  <Loggers>
    <Root level="trace">
      <AppenderRef ref="match"/>
      <AppenderRef ref="range"/>
      <AppenderRef ref="min"/>
      <AppenderRef ref="max"/>
      <AppenderRef ref="deny"/>
      <AppenderRef ref="dynamic"/>
    </Root>
  </Loggers>
</Configuration>
