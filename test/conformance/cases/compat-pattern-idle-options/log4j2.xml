<Configuration status="warn">
  <Appenders>
    <Console name="Out0">
      <PatternLayout pattern="%t{10} %m{lookups} [%marker{x}] %x{1} [%K{a,b}] %p{length=2}{lowerCase=true}%n"/>
    </Console>
    <Console name="Out1">
      <PatternLayout pattern="%p%n"><LevelPatternSelector defaultPattern="selected %m%n"><PatternMatch key="WARN" pattern="%m!%n"/></LevelPatternSelector></PatternLayout>
    </Console>
    <Console name="Out2">
      <LevelRangeFilter minLevel="INFO" maxLevel="ERROR"/><PatternLayout pattern="reversed %m%n"/>
    </Console>
    <Console name="Out3">
      <LevelRangeFilter minLevel="WARN"/><PatternLayout pattern="open %m%n"/>
    </Console>
  </Appenders>
  <Loggers>
    <Root level="all">
      <AppenderRef ref="Out0"/>
      <AppenderRef ref="Out1"/>
      <AppenderRef ref="Out2"/>
      <AppenderRef ref="Out3"/>
    </Root>
  </Loggers>
</Configuration>
