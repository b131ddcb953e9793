export const sitesForm = () => [];
