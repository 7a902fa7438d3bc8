<?xml version="1.0" encoding="UTF-8"?>
<!-- Tabu search over random exchanges that help their mover. Undoing a move is tabu; a tabu on entities leaves a small game no move. -->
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
      <selectedCountLimit>500</selectedCountLimit>
      <moveIteratorFactoryClass>org.polynash.plugin.RandomExchangeSelector</moveIteratorFactoryClass>
      <moveIteratorFactoryCustomProperties>
        <property name="helpful" value="true"/>
      </moveIteratorFactoryCustomProperties>
    </moveIteratorFactory>
    <acceptor>
      <undoMoveTabuSize>20</undoMoveTabuSize>
    </acceptor>
    <forager>
      <acceptedCountLimit>2</acceptedCountLimit>
    </forager>
  </localSearch>
</solver>
