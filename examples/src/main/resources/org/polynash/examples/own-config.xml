<?xml version="1.0" encoding="UTF-8"?>
<solver xmlns="https://www.optaplanner.org/xsd/solver">
  <solutionClass>org.polynash.plugin.PacketSolution</solutionClass>
  <entityClass>org.polynash.plugin.PacketAssignment</entityClass>
  <scoreDirectorFactory>
    <incrementalScoreCalculatorClass>org.polynash.plugin.PacketScoreCalculator</incrementalScoreCalculatorClass>
  </scoreDirectorFactory>
  <termination>
    <bestScoreLimit>0hard/0soft</bestScoreLimit>
  </termination>

  <!-- Single best responses compete with random exchanges. Every move is accepted, and the best of eight is taken. -->
  <localSearch>
    <termination>
      <stepCountLimit>30</stepCountLimit>
    </termination>
    <unionMoveSelector>
      <moveIteratorFactory>
        <moveIteratorFactoryClass>org.polynash.plugin.BestResponseSelector</moveIteratorFactoryClass>
        <moveIteratorFactoryCustomProperties>
          <property name="seed" value="7"/>
          <property name="sweepsPerLevel" value="20"/>
          <property name="bundled" value="false"/>
        </moveIteratorFactoryCustomProperties>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <moveIteratorFactoryClass>org.polynash.plugin.RandomExchangeSelector</moveIteratorFactoryClass>
      </moveIteratorFactory>
    </unionMoveSelector>
    <acceptor>
      <entityTabuSize>0</entityTabuSize>
    </acceptor>
    <forager>
      <acceptedCountLimit>8</acceptedCountLimit>
    </forager>
  </localSearch>

  <!-- Best responses alone always end in an equilibrium. -->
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
