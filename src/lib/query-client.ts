import { QueryClient } from '@tanstack/react-query';

export const queryClient = new QueryClient({
  defaultOptions: {
    // A failure is shown at once with its own "Try again", offline included.
    queries: {
      retry: false,
      networkMode: 'always',
      staleTime: 1000,
      refetchOnWindowFocus: 'always',
      refetchOnReconnect: true,
    },
  },
});
