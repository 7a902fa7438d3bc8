<?xml version="1.0" encoding="UTF-8"?>
<!-- Simulated annealing over random exchanges. -->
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
      <moveIteratorFactoryClass>org.polynash.plugin.RandomExchangeSelector</moveIteratorFactoryClass>
    </moveIteratorFactory>
    <acceptor>
      <simulatedAnnealingStartingTemperature>0hard/0.001soft</simulatedAnnealingStartingTemperature>
    </acceptor>
    <forager>
      <acceptedCountLimit>1</acceptedCountLimit>
    </forager>
  </localSearch>
</solver>
