<?xml version="1.0" encoding="UTF-8"?>
<!-- Simulated annealing over random exchanges that help their mover. The score shrinks with the packet size, so only a very cold start suits
     every game; it leaves a local optimum by taking the best of 2 refused moves. For one game at coarse packets, try
     a temperature near the packet size times a typical difference in price. -->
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
      <selectedCountLimit>2</selectedCountLimit>
      <moveIteratorFactoryClass>org.polynash.plugin.RandomExchangeSelector</moveIteratorFactoryClass>
      <moveIteratorFactoryCustomProperties>
        <property name="helpful" value="true"/>
      </moveIteratorFactoryCustomProperties>
    </moveIteratorFactory>
    <acceptor>
      <simulatedAnnealingStartingTemperature>0hard/1E-30soft</simulatedAnnealingStartingTemperature>
    </acceptor>
    <forager>
      <acceptedCountLimit>1</acceptedCountLimit>
    </forager>
  </localSearch>
</solver>
