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

  <!-- The equilibrium. Both phases end by themselves, but OptaPlanner wants a termination if another follows. -->
  <localSearch>
    <termination>
      <stepCountLimit>1</stepCountLimit>
    </termination>
    <localSearchType>HILL_CLIMBING</localSearchType>
    <moveIteratorFactory>
      <selectionOrder>ORIGINAL</selectionOrder>
      <moveIteratorFactoryClass>org.polynash.plugin.WarmStartSelector</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <termination>
      <stepCountLimit>2147483647</stepCountLimit>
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
