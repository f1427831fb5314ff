import { feature, featureSet, Scope } from '../../learning/features.js';
import { lossSigns, trustSigns } from './measureSigns.js';

export const judgeFeatures = {
  ...featureSet('judge', ['bias', 'crowding', ...lossSigns, ...trustSigns]),
  // Only a ranker that has learnt this graph's words gives gaps that can be trusted among many relations.
  ownGap: feature('judge:ownGap', Scope.local),
};
