<?xml version="1.0" encoding="UTF-8"?>
<solver xmlns="https://www.optaplanner.org/xsd/solver">
  <solutionClass>org.polynash.examples.DepotPlan</solutionClass>
  <entityClass>org.polynash.examples.Charge</entityClass>
  <entityClass>org.polynash.examples.Inspection</entityClass>
  <scoreDirectorFactory>
    <constraintProviderClass>org.polynash.examples.DepotConstraints</constraintProviderClass>
    <constraintStreamImplType>BAVET</constraintStreamImplType>
  </scoreDirectorFactory>

  <!-- Local search needs every variable set: polynash sets the charges, and OptaPlanner the inspections. -->
  <customPhase>
    <customPhaseCommandClass>org.polynash.plugin.FeasibleStart</customPhaseCommandClass>
  </customPhase>
  <constructionHeuristic>
    <queuedEntityPlacer>
      <entitySelector id="inspections">
        <entityClass>org.polynash.examples.Inspection</entityClass>
      </entitySelector>
    </queuedEntityPlacer>
  </constructionHeuristic>

  <!-- The equilibrium. Each phase ends when its selector has no move left. -->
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

  <!-- The inspections then move to suit the charges. -->
  <localSearch>
    <termination>
      <stepCountLimit>10</stepCountLimit>
    </termination>
    <changeMoveSelector>
      <selectionOrder>ORIGINAL</selectionOrder>
      <entitySelector>
        <entityClass>org.polynash.examples.Inspection</entityClass>
      </entitySelector>
    </changeMoveSelector>
    <acceptor>
      <entityTabuSize>1</entityTabuSize>
    </acceptor>
    <forager>
      <acceptedCountLimit>8</acceptedCountLimit>
    </forager>
  </localSearch>
</solver>
