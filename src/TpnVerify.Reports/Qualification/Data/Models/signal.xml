<TPN name="signal">
  <place id="1" label="request" initialMarking="1"/>
  <place id="2" label="occupied" initialMarking="1"/>
  <place id="3" label="green" initialMarking="0"/>
  <transition id="1" label="clear" eft="1" lft="2"/>
  <transition id="2" label="leave" eft="5" lft="6"/>
  <arc place="1" transition="1" type="PlaceTransition" weight="1"/>
  <arc place="2" transition="1" type="logicalInhibitor" weight="1"/>
  <arc place="3" transition="1" type="TransitionPlace" weight="1"/>
  <arc place="2" transition="2" type="PlaceTransition" weight="1"/>
</TPN>
