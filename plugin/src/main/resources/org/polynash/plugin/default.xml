<?xml version="1.0" encoding="UTF-8"?>
<!-- The warm start, and then best responses until no player gains by moving a packet. -->
<solver xmlns="https://www.optaplanner.org/xsd/solver">
  <solutionClass>org.polynash.plugin.PacketSolution</solutionClass>
  <entityClass>org.polynash.plugin.PacketAssignment</entityClass>
  <scoreDirectorFactory>
    <incrementalScoreCalculatorClass>org.polynash.plugin.PacketScoreCalculator</incrementalScoreCalculatorClass>
  </scoreDirectorFactory>
  <termination>
    <bestScoreLimit>0hard/0soft</bestScoreLimit>
  </termination>
  <localSearch>
    <termination>
      <terminationClass>org.polynash.plugin.NoMoveLeft</terminationClass>
    </termination>
    <localSearchType>HILL_CLIMBING</localSearchType>
    <moveIteratorFactory>
      <selectionOrder>ORIGINAL</selectionOrder>
      <moveIteratorFactoryClass>org.polynash.plugin.WarmStartSelector</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <termination>
      <terminationClass>org.polynash.plugin.NoMoveLeft</terminationClass>
    </termination>
    <localSearchType>HILL_CLIMBING</localSearchType>
    <moveIteratorFactory>
      <selectionOrder>ORIGINAL</selectionOrder>
      <moveIteratorFactoryClass>org.polynash.plugin.BestResponseSelector</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
</solver>
