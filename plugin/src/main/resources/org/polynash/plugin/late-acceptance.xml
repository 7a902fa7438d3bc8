<?xml version="1.0" encoding="UTF-8"?>
<!-- Late acceptance over random exchanges that help their mover. After 3 refusals in a row it takes the best of them. -->
<solver xmlns="https://www.optaplanner.org/xsd/solver">
  <solutionClass>org.polynash.plugin.PacketSolution</solutionClass>
  <entityClass>org.polynash.plugin.PacketAssignment</entityClass>
  <scoreDirectorFactory>
    <incrementalScoreCalculatorClass>org.polynash.plugin.PacketScoreCalculator</incrementalScoreCalculatorClass>
  </scoreDirectorFactory>
  <termination>
    <secondsSpentLimit>30</secondsSpentLimit>
  </termination>
  <localSearch>
    <moveIteratorFactory>
      <selectedCountLimit>3</selectedCountLimit>
      <moveIteratorFactoryClass>org.polynash.plugin.RandomExchangeSelector</moveIteratorFactoryClass>
      <moveIteratorFactoryCustomProperties>
        <property name="helpful" value="true"/>
      </moveIteratorFactoryCustomProperties>
    </moveIteratorFactory>
    <acceptor>
      <lateAcceptanceSize>100</lateAcceptanceSize>
    </acceptor>
    <forager>
      <acceptedCountLimit>1</acceptedCountLimit>
    </forager>
  </localSearch>
</solver>
